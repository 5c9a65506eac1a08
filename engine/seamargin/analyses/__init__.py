"""The subjects: what each works out from a study, and its tables, charts and plain data."""
