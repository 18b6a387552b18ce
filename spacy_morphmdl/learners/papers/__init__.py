"""Five learners that each follow one paper. The default is `learners.paradigm`."""
