"""Reading and writing files: studies, users' sheets and workbooks."""
