# A wrapped grid with barriers of another rate (Wood 2015, Sections 4.3 and 4.4).
toroid:
  function: generators.toroid
  rows: 3
  columns: 40
  spacing: 4
  width: 1
  barrier_rate: 100
  rate: 1
