apiVersion: v1
kind: Service
metadata:
  name: viewporthub
spec:
  selector:
    app.kubernetes.io/name: viewporthub
  ports:
    - { name: http, port: 80, targetPort: http }
---
# The script's WebSocket can go to any pod. For long polling, set your controller's affinity by client address,
# and let it wait 120 seconds for an answer.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: viewporthub
spec:
  tls:
    - hosts: [hub.example.com]
      secretName: viewporthub-tls
  rules:
    - host: hub.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: viewporthub
                port: { name: http }
