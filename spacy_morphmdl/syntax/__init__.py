"""What running text adds: word vectors, word maps, coherence and signature collapse."""
