"""The names that `--format` takes. This imports nothing, so that the help can list them."""

DICTIONARIES = ("cmudict", "kaldi", "mfa", "ipa-dict")

FORMATS = (
    "tsv",
    "csv",
    "wide",
    "xlsx",
    "paralex",
    "lift",
    "toolbox",
    "conllu",
    "morphynet",
    "unimorph-derivations",
    *DICTIONARIES,
)
