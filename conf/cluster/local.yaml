# Worker processes on this machine.
kind: local
workers: null # one for each core that this process may use
attempts: 5
