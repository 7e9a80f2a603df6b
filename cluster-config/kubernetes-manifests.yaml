# Three nodes from the image in docker/. Set the image's name and the public URL, then:
#
#   kubectl create secret generic chairtime --from-file=database-url=FILE
#   kubectl apply -f cluster-config/kubernetes-manifests.yaml
apiVersion: v1
kind: Service
metadata:
  name: chairtime
spec:
  selector: { app: chairtime }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: v1
kind: Service
metadata:
  name: chairtime-cluster
spec:
  clusterIP: None
  # A pod is ready only once it has joined, so it must be found before then.
  publishNotReadyAddresses: true
  selector: { app: chairtime }
  ports:
    - { name: hazelcast, port: 5701 }
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: chairtime
spec:
  serviceName: chairtime-cluster
  replicas: 3
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app: chairtime }
  template:
    metadata:
      labels: { app: chairtime }
    spec:
      automountServiceAccountToken: false
      # Or the Service's name would set CHAIRTIME_PORT to a URL.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext: { runAsNonRoot: true, fsGroup: 10001 }
      containers:
        - name: chairtime
          image: chairtime
          env:
            - { name: CHAIRTIME_PUBLIC_URL, value: "https://book.example.com" }
            # Narrow this to the addresses of your ingress.
            - { name: CHAIRTIME_TRUSTED_PROXIES, value: 10.0.0.0/8 }
            - { name: CHAIRTIME_CLUSTER_CONFIG, value: /opt/chairtime/cluster-config/kubernetes.yaml }
            - { name: CLUSTER_DNS, value: chairtime-cluster }
            - { name: CHAIRTIME_CLUSTER_BUS_PORT, value: "5801" }
            - { name: CHAIRTIME_METRICS_PORT, value: "9090" }
            - { name: CHAIRTIME_METRICS_BIND, value: 0.0.0.0 }
            - { name: CHAIRTIME_DRAIN_SECONDS, value: "5" }
            - name: CHAIRTIME_CLUSTER_BIND
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - name: CHAIRTIME_DATABASE_URL
              valueFrom:
                secretKeyRef: { name: chairtime, key: database-url }
          ports:
            - { name: http, containerPort: 8080 }
            - { name: metrics, containerPort: 9090 }
          resources:
            requests: { cpu: "2", memory: 4Gi }
            limits: { memory: 4Gi }
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: { path: /health/live, port: http }
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 1
            failureThreshold: 2
          volumeMounts:
            - { name: data, mountPath: /var/lib/chairtime }
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 1Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: chairtime
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: chairtime }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: chairtime
spec:
  podSelector:
    matchLabels: { app: chairtime }
  policyTypes: [Ingress]
  ingress:
    - ports: [{ port: 8080 }]
    - ports: [{ port: 9090 }]
      from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: monitoring }
    - ports: [{ port: 5701 }, { port: 5801 }]
      from:
        - podSelector:
            matchLabels: { app: chairtime }
