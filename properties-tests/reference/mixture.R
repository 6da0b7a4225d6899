# Writes what mclust reaches in each covariance family from one start.
# Run in properties-tests: Rscript reference/mixture.R
suppressMessages(library(mclust))
folder <- "src/test/resources/reference/mixture"
set.seed(1)

# Overlapping clusters of unlike sizes, shapes and orientations. Floats hold the values exactly.
generate <- function(sizes, d) {
  parts <- lapply(sizes, function(n) {
    mixing <- matrix(rnorm(d * d, sd = 0.5), d) + diag(runif(d, 0.5, 1.5))
    sweep(matrix(rnorm(n * d), n) %*% mixing, 2, rnorm(d, sd = 2.5), "+")
  })
  start <- rep(seq_along(sizes), sizes)
  wrong <- runif(length(start)) < 0.2
  start[wrong] <- sample(length(sizes), sum(wrong), replace = TRUE)
  list(x = round(do.call(rbind, parts) * 64) / 64, start = start)
}

# mclust's VVE stops where the likelihood still has a slope. This climbs on from there with BFGS,
# over the proportions, the means, the variances along the common axes, and a rotation of those.
climb <- function(x, parameters) {
  d <- ncol(x)
  k <- length(parameters$pro)
  sigma <- parameters$variance$sigma
  axes <- eigen(sigma[, , 1], symmetric = TRUE)$vectors
  variances <- sapply(1:k, function(c) diag(t(axes) %*% sigma[, , c] %*% axes))
  part <- rep(1:4, c(k, k * d, k * d, d * (d - 1) / 2))
  log_likelihood <- function(theta) {
    p <- split(theta, part)
    skew <- matrix(0, d, d)
    skew[lower.tri(skew)] <- p[[4]]
    skew <- skew - t(skew)
    turned <- axes %*% solve(diag(d) + skew, diag(d) - skew)
    joint <- sapply(1:k, function(c) {
      at <- (c - 1) * d + 1:d
      z <- t(turned) %*% (t(x) - p[[2]][at])
      exp(p[[1]][c] + colSums(dnorm(z, sd = exp(p[[3]][at] / 2), log = TRUE)))
    })
    sum(log(rowSums(joint) / sum(exp(p[[1]]))))
  }
  theta <- c(log(parameters$pro), parameters$mean, log(variances), rep(0, sum(part == 4)))
  optim(theta, log_likelihood, method = "BFGS",
        control = list(fnscale = -nrow(x), reltol = 1e-15, maxit = 1e4,
                       ndeps = rep(1e-5, length(theta))))$value
}

sets <- list(plane = generate(c(70, 50, 30, 40), 2), space = generate(c(90, 60, 50), 5))
control <- emControl(tol = c(1e-13, 1e-13), itmax = c(1e5, 1e5))
results <- NULL
for (name in names(sets)) {
  x <- sets[[name]]$x
  start <- sets[[name]]$start
  write.table(cbind(start - 1, x), file.path(folder, paste0(name, ".csv")),
              sep = ",", row.names = FALSE, col.names = FALSE)
  for (family in mclust.options("emModelNames")) {
    fit <- me(data = x, modelName = family, z = unmap(start), control = control)
    k <- max(start)
    results <- rbind(results, data.frame(
      data = name, family = family, parameters = nMclustParams(family, ncol(x), k),
      log_likelihood = sprintf("%.8f", fit$loglik),
      bic = sprintf("%.8f", bic(family, fit$loglik, nrow(x), ncol(x), k)),
      climbed = sprintf("%.8f", if (family == "VVE") climb(x, fit$parameters) else fit$loglik)))
  }
}
write.csv(results, file.path(folder, "mclust.csv"), row.names = FALSE, quote = FALSE)
cat("mclust", format(packageVersion("mclust")), "\n")
