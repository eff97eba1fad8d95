"""Every limit that can leave an answer unknown, with its reason and the sentence that a report gives for it.

Effort is counted in nodes and choices, never in seconds, so that a result is the same on every machine.
Other modules read these as `limits.NAME` when they need them, which lets a test lower one.
"""

# Role automata

MAX_CHAIN_NESTING = 40
"""How deeply one chain may be expanded inside another. The expansion recurses, so this guards the stack."""
MAX_AUTOMATON_STATES = 300_000
"""Automata can grow exponentially with the nesting. Past either limit, the chains count as unsupported."""

# Data values

MAX_PATTERN_STATES = 2_000
"""The automaton of a pattern, or of several together, can grow exponentially."""
MAX_FACET_LENGTH = 70_000
"""Strings are counted one length at a time. A facet past this limit or the one above is unsupported."""
MAX_UNKNOWN_LITERALS = 4
"""Literals of unknown value that one enumeration tells apart. Each multiplies the cases, so more than
this many are taken together for one set of which nothing is known."""
MAX_CELLS = 1_000
"""n data ranges can cut the values into 2ⁿ cells, and n properties can share a value in as many ways."""
COUNTING_EFFORT = 5_000
"""Steps in sharing the values of one thing out among the cardinalities, which is integer programming."""
VALUES_REACHED = "Counting the data values of one thing reached its limit."

MAX_KEY_VALUES = 64
"""Each value of a small range is a case for every individual that has some value in it for a key."""
MAX_KEY_CASES = 200
"""Whether a key follows is tried for each kind of value of each of its data properties."""
KEY_CASES_REACHED = "Not every combination of values for a key was tried."

MAX_ROLLED_DEPTH = 40
"""Anonymous individuals in a question become one nested expression, and encoding that recurses."""
QUESTIONS_UNSETTLED = "Whether some of what one version says follows from the other could not be settled."

# Saturation

MIN_CONTEXTS = 60_000
CONTEXTS_PER_ATOM = 12
"""Inverse and transitive properties can multiply the contexts of one filler. The larger limit applies."""
CONTEXTS_REACHED = "Saturation reached its limit on the number of contexts."

# Search

EFFORT = 4_000
"""For one search, which can otherwise take exponential time."""
EFFORT_PER_INDIVIDUAL = 30
"""What a search about individuals gets on top, since it has to lay them all out."""
TOTAL_EFFORT_ON_INDIVIDUALS = 100_000
"""Every individual may need a search through all the others, which is quadratic."""
MAX_GIVE_UPS = 60
"""When more searches of one stage give up than this, the full effort for each would take too long."""
REDUCED_EFFORT = 400
"""What each search gets when its stage starts over, or after `TOTAL_EFFORT_ON_INDIVIDUALS`."""
EFFORT_REACHED = "The search through cases reached its limit on effort."

MAX_SPELLED_OUT = 12
"""Up to this n, `≥n` makes n successors. The ways to merge them grow faster than exponentially."""
SPELLED_OUT_REACHED = f"Overlaps between cardinalities above {MAX_SPELLED_OUT} were not all tried."

SMALL_THEORY = 6_000
"""Up to this many atoms, a single question or the model of the assertions gets the further tries below."""
RETRY_UNTIL = 2
"""Once this many searches have failed in every way, the further tries only cost time, and are left out."""
MAX_SAT_VARIABLES = 50_000
"""The SAT solver needs a variable for each atom of each individual, and assigns them all in every call."""
SAT_EFFORT = 2_000
"""Calls of the SAT solver in one search. A model can need exponentially many types."""
SAT_CONFLICTS = 10_000
"""For one call of the SAT solver."""
INSISTENT_EFFORT = 40_000
INSISTENT_SPELLED_OUT = 50
"""For the last try of the tableau."""

MAX_GROUP = 80
"""A search about a class that names an individual has to lay out all that are related to that one."""
GROUP_REACHED = (
    f"Where more than {MAX_GROUP} individuals are related, the classes that name one of them do not "
    "reason through the others."
)

# Disjoint pairs

MAX_INDIRECT_ATOMS = 8_000
"""Each step back from a clash can multiply the relevant atoms, and the blocks with them."""
MAX_BLOCKS = 3_000
"""The search for disjoint pairs takes time and memory that grow with the square of the blocks."""
MAX_PAIR_TRIES = 15_000
"""How many sets of blocks are tested for a common member. There can be millions of candidate pairs."""
TRAILS_REACHED = "The search for disjointness that only long trails of definitions show reached its limit."

PAIR_EFFORT = 40_000
"""For all searches together that are about pairs with no disjoint atoms among their cases."""
PAIR_EFFORT_REACHED = (
    "The search for disjointness that only reasoning by cases shows reached its limit on effort."
)

MAX_RECHECKED_PAIRS = 500
"""How many unsure pairs of a diff are asked about one by one. One disjointness can stand for millions."""

# Facts between individuals

MAX_RECHECKED_FACTS = 300
"""How many inferred facts of a diff are asked about one by one. One assertion can stand for millions."""
FACTS_REACHED = "Too many facts between individuals changed to check each of them."

# Explanations

EXPLANATION_EFFORT = 60_000
"""More than `EFFORT`, because a search that notes its axioms can use neither contexts nor cached models."""
MAX_MINIMISED = 150
"""Trying to leave out each axiom of a proof in turn takes time that grows with the square of their number."""

# Konclude

KONCLUDE_MAX_PAIRS = 10_000
"""Each unsure pair is a class of its own for Konclude."""
KONCLUDE_MAX_CARDINALITY = 10_000
"""Konclude makes one node for each value that it counts, and reads the number into 32 bits."""
