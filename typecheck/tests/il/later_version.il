jflint_il 2 # error: IL version 1
