"""How affixes behave in running text: word maps, coherence and signature collapse."""
