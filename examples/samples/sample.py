def größe(rows: list[str]) -> float:
    """Counts the rows
    that have text."""
    total = 0.0
    for row in rows:
        # A comment opens no block.
        if row not in ("", "-"):
            total += 1e0
    return total
