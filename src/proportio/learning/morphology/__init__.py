"""The index for (lemma, form, tags) rows: analysis, inflection and their evidence."""
