# Writes the cost of cluster::pam on generated points.
# Run it from properties-tests: Rscript reference/medoids.R

set.seed(1)
centres <- matrix(3 * rnorm(20), 5)
sets <- list(
  blobs = round(centres[rep(1:5, 40), ] + rnorm(800), 4),
  uniform = round(matrix(runif(300, -1, 1), 150), 4)
)
metrics <- list(
  EUCLIDEAN = function(x) dist(x),
  MANHATTAN = function(x) dist(x, "manhattan"),
  COSINE = function(x) as.dist(1 - tcrossprod(x / sqrt(rowSums(x^2))))
)

describe <- function(x) {
  cases <- c()
  for (metric in names(metrics)) {
    for (k in c(1, 2, 5, 12, 30)) {
      cost <- nrow(x) * cluster::pam(metrics[[metric]](x), k)$objective[["swap"]]
      cases <- c(cases, sprintf('{"metric":"%s","k":%d,"cost":%.12g}', metric, k, cost))
    }
  }
  rows <- paste0("[", apply(x, 1, paste, collapse = ","), "]", collapse = ",")
  sprintf('{"points":[%s],\n"cases":[\n%s]}', rows, paste(cases, collapse = ",\n"))
}

writeLines(
  sprintf('{"cluster":"%s","sets":[\n%s]}', packageVersion("cluster"),
          paste(sapply(sets, describe), collapse = ",\n")),
  "src/test/resources/reference/medoids/pam.json"
)
