# Three machines with fixed addresses or names. Put yours in the list, and give each node the file:
#
#   bin/chairtime serve --cluster-config cluster-config/static-hosts.yaml --cluster-bus-port 5801
#
# A node listens on the address of its own entry. Let only these machines reach these ports:
#
#   5701  Hazelcast. It has no authentication and no encryption. Whoever reaches it can join the
#         cluster, and stop it serving. No customer data or secret passes through it.
#   5801  The event bus, which carries bookings. It takes only nodes that have the key in Postgres.
hazelcast:
  network:
    port:
      port: 5701
      auto-increment: false
    join:
      tcp-ip:
        enabled: true
        # How long a starting node looks for the others before it begins a cluster of its own.
        connection-timeout-seconds: 3
        member-list:
          - 10.0.0.11:5701
          - 10.0.0.12:5701
          - 10.0.0.13:5701

  # The largest part of a split cluster serves, whatever this says. This also stops a part smaller
  # than a majority of the machines. Remove it if the last node standing should carry on alone.
  split-brain-protection:
    chairtime:
      enabled: true
      minimum-cluster-size: 2

  properties:
    # A silent node is dropped after four seconds, which is also when its leases expire. A shorter
    # time speeds up nothing, and turns a pause of the collector into a hand-over.
    hazelcast.heartbeat.interval.seconds: 1
    hazelcast.max.no.heartbeat.seconds: 4
    # How soon the parts of a split cluster look for each other again.
    hazelcast.merge.first.run.delay.seconds: 2
    hazelcast.merge.next.run.delay.seconds: 2
