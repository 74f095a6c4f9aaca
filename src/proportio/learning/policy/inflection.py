"""The thresholds and priors of inflection."""

from proportio.learning.policy.selection import Bar

BAR = Bar(likely=0.4)
"""The score from which a second form is given too."""
