"""The dialog in which a user says how a rain table is laid out."""
