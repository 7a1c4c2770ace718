name: shop
created: 2021-03-04T05:06:07Z
services:
  - &web {image: "nginx:1.25", replicas: 3, ports: [80, 0x1bb], mode: ROLLING}
  - <<: *web
    image: worker
    notes: |
      two
      lines
labels: {tier: front, weight: 1.5e3, key: !!binary aGk=}
