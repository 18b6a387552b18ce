"""What a Morphology asks of the reader of its words."""

from typing import Literal

Cost = Literal["word code", "affix code", "morph code", "description length"]
