# Of the planted communities, as in Toth 2020. acc_found scores the found ones.
acc:
  function: pipeline.metrics.acc
  of: truth
