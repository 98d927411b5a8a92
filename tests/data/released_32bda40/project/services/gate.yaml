name: gate
port: 443
hosts: [east]
