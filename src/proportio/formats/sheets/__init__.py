"""A user's table as a document: where each form is, and how to write others in beside them."""
