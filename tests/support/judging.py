"""Put a claim of the report, and its opposite, to the same judge."""


def all_judges(part):
    return [*part.findings, *part.checks]


def verdicts_on_claim_and_opposite(judge, result, expected, **arguments):
    """A number's opposite is half as large again, as the paper's two values of β are."""
    opposite = not expected if isinstance(expected, bool) else round(1.5 * expected, 2)
    claims = [judge(result, expected=each, **arguments) for each in (expected, opposite)]
    assert claims[0].ours == claims[1].ours, "what is measured depends on what is expected"
    return tuple(claim.verdict for claim in claims)
