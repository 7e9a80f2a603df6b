# Up to three nodes on one machine, to try a cluster out. Every node takes this same file, and its
# own --port and --data-dir:
#
#   bin/chairtime serve --cluster-config cluster-config/one-machine.yaml --port 8081 --data-dir data/1
#
# Everything listens on loopback. Hazelcast has no authentication, so any user of this machine can
# still disturb the cluster.
hazelcast:
  network:
    # Each node takes the first of these that is free.
    port:
      port: 5701
      auto-increment: true
      port-count: 3
    join:
      tcp-ip:
        enabled: true
        connection-timeout-seconds: 2
        member-list:
          - 127.0.0.1:5701
          - 127.0.0.1:5702
          - 127.0.0.1:5703

  # The largest part of a split cluster serves, whatever this says. With 2 here, a part must also
  # have two nodes, so the first node is not ready until the second has joined.
  split-brain-protection:
    chairtime:
      enabled: true
      minimum-cluster-size: 2

  properties:
    # A silent node is dropped after four seconds, which is also when its leases expire.
    hazelcast.heartbeat.interval.seconds: 1
    hazelcast.max.no.heartbeat.seconds: 4
