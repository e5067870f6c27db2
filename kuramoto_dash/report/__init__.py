"""The report that computes the paper's figures afresh and tests its claims."""
