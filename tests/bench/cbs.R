# Segments a table of `fuselab-cli fit --format points` by DNAcopy, with its defaults. Prints the
# processor time that took, and then the number of probes in each segment.
library(DNAcopy)
points <- read.delim(commandArgs(TRUE)[1])
profile <- CNA(points$value, points$chromosome, points$start, presorted = TRUE)
set.seed(1)
seconds <- system.time(found <- segment(smooth.CNA(profile), verbose = 0))[["user.self"]]
cat(seconds, found$output$num.mark)
