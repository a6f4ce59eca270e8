# Bring your own image, PostgreSQL and Redis, and make the Secret that docs/guides/production.md shows.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: viewporthub
spec:
  replicas: 3
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: viewporthub
  strategy:
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
  template:
    metadata:
      labels: *labels
    spec:
      # The drain, and then 30 seconds for the queues.
      terminationGracePeriodSeconds: 60
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: *labels
      containers:
        - name: viewporthub
          image: registry.example.com/viewporthub:1
          ports:
            - name: http
              containerPort: 5080
          env:
            - name: ViewportHub__AdminKey
              valueFrom:
                secretKeyRef: { name: viewporthub, key: admin-key }
            - name: ViewportHub__Postgres
              valueFrom:
                secretKeyRef: { name: viewporthub, key: postgres }
            - name: ViewportHub__Redis
              valueFrom:
                secretKeyRef: { name: viewporthub, key: redis }
            - name: ViewportHub__AllowedOrigins
              value: https://*.example.com
            # The network of the ingress controller's pods.
            - name: ViewportHub__TrustedProxies
              value: 10.0.0.0/8
            - name: ViewportHub__DrainSeconds
              value: "20"
          # A migration may take ten minutes.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
          # It passes while PostgreSQL or Redis is down, since pages are still served.
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: { cpu: 500m, memory: 1Gi }
            limits: { memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: tmp
          emptyDir: {}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: viewporthub
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: viewporthub
