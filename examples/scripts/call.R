# Runs a model at three rates of infection: Rscript call.R MODEL.epi
model <- shQuote(commandArgs(trailingOnly = TRUE)[1])

for (beta in c(0.05, 0.1, 0.2)) {
  answer <- system2("epigraph", c("run", model, "--set", paste0("beta=", beta), "--json"), stdout = TRUE)
  stopifnot(is.null(attr(answer, "status")))
  results <- jsonlite::fromJSON(answer, simplifyDataFrame = FALSE)$results
  names(results) <- sapply(results, `[[`, "analysis")
  cat(sprintf("%.2f %.4f %.4f\n", beta, results$threshold$R0, results$finalSize$size))
}
