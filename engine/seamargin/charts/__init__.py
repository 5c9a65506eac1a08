"""The toolkit: charts, tables, sheets and report blocks as plain descriptions."""
