ronhovde_nussinov:
  function: algorithms.ronhovde_nussinov
  trials: 1
