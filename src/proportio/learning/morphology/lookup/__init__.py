"""What comes before a search: which word and which cell are meant, and what is known of them."""
