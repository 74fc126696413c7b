# A Dask scheduler that is already running. Its workers need the same walkbench.
kind: existing
address: ???
tls_ca_file: null
tls_cert: null
tls_key: null
wait: 600 # seconds without any worker before giving up; null waits for ever
attempts: 5
