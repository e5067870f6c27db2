"""The requests of `/teach` and `/join`. `teaching/classes` holds what they do."""
