# Replicas on one read-only store. Build the image with the Dockerfile's "serve" target, and tile
# into the volume from elsewhere. Add an Ingress of your own, which should not pass /metrics on.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: okunai
spec:
  replicas: 2
  selector:
    matchLabels: { app: okunai }
  template:
    metadata:
      labels: { app: okunai }
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      # Longer than server.stop.delay and server.stop.timeout together.
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      # Otherwise a Service named okunai-server would set OKUNAI_SERVER_PORT.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: okunai }
      containers:
        - name: okunai
          image: registry.example.org/okunai-serve:0.1.0
          args: [serve, /store, --host, 0.0.0.0]
          ports:
            - { name: http, containerPort: 8080 }
          env:
            - { name: OKUNAI_JAVA_OPTS, value: -Xmx512m -XX:+ExitOnOutOfMemoryError }
            - { name: OKUNAI_SERVER_THREADS, value: "2" }
            - { name: OKUNAI_SERVER_PROXIES, value: "1" }
            - { name: OKUNAI_SERVER_ACCESS_LOG, value: "-" }
            - { name: OKUNAI_SERVER_STOP_DELAY, value: 10s }
            - name: OKUNAI_SERVER_KEYS
              valueFrom:
                secretKeyRef: { name: okunai, key: keys, optional: true }
          resources:
            requests: { cpu: 500m, memory: 1280Mi }
            limits: { memory: 1280Mi }
          startupProbe:
            httpGet: { path: /health, port: http }
            periodSeconds: 2
            failureThreshold: 60
          readinessProbe:
            httpGet: { path: /ready, port: http }
            periodSeconds: 3
          livenessProbe:
            httpGet: { path: /health, port: http }
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: store, mountPath: /store, readOnly: true }
            # Native libraries are unpacked here.
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: store
          persistentVolumeClaim: { claimName: okunai-store, readOnly: true }
        - name: tmp
          emptyDir: { sizeLimit: 64Mi }
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: okunai-store
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 10Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: okunai
spec:
  selector: { app: okunai }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: okunai
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: okunai }
