# Values of the sorts that configuration files hold. The benchmark types each into UDL as it is.
addresses:
  - https://shop.example.org/cart?item=12&size=m
  - http://localhost:3000
  - postgres://orders@db.internal:5432/orders?sslmode=require
  - redis://cache:6379/0
  - git@git.example.org:tools/deploy.git
  - git+https://git.example.org/tools/lint.git#v2
  - s3://backups/nightly/
  - mailto:help@example.org
  - unix:///var/run/engine.sock
  - jdbc:sqlserver://db:1433;databaseName=shop;encrypt=true
  - 0.0.0.0:8080
  - "[::1]:9090"
  - fd00::/8
  - 02:42:ac:11:00:02
  - urn:isbn:9780000000002
  - arn:aws:iam::123456789012:role/deploy
  - Support desk <help@example.org>
  - Release team <releases@example.org> (on weekdays)
containers:
  - nginx:1.27-alpine
  - registry.example.org:5000/shop/api:2.4.1
  - postgres:16
  - "8080:80"
  - 127.0.0.1:5432:5432
  - 53:53/udp
  - ./data:/var/lib/data
  - ./nginx.conf:/etc/nginx/nginx.conf:ro
  - host.internal:host-gateway
  - no-new-privileges:true
  - TZ=${TZ:-UTC}
  - DATABASE_URL=postgres://db/shop
  - ${IMAGE_TAG}
  - router.rule=Host(`shop.example.org`) && PathPrefix(`/api/{version}`)
commands:
  - echo "Build finished"
  - git commit -m "Update the lock file"
  - make test 2>&1 | tee test.log
  - cargo build --target ${{ matrix.target }}
  - echo "version=$VERSION" >> "$OUTPUT"
  - npm run build:prod
  - npm run lint && npm run test:unit
  - prettier --check "src/**/*.ts"
  - pip install ".[dev]"
  - pytest tests/test_cart.py::test_empty
  - cargo clippy -- -W clippy::pedantic
  - cd docs; make html
  - for f in *.svg; do optimise $f; done
  - test -d dist || mkdir dist > /dev/null
  - find . -name '*.tmp' -exec rm {} +
  - awk '{print $2}' sizes.txt
  - chown -R app:app /srv
  - mysql shop < dump.sql
  - curl -fsS http://localhost/health || exit 1
  - 'curl -H "Accept: text/plain" localhost'
  - "[ -f .env ] && . ./.env"
  - gunicorn shop.wsgi:application --bind :8000
  - |
    mkdir -p dist
    cp "target/release/shop" dist/
    tar czf shop.tar.gz dist
  - |
    if [ -z "$TOKEN" ]; then
      exit 1
    fi
  - |
    ./configure \
      --prefix=/usr \
      --disable-static
templates:
  - ${{ secrets.DEPLOY_KEY }}
  - ${{ runner.os }}-cargo-${{ hashFiles('**/Cargo.lock') }}
  - "{{ inventory_name }}"
  - "{{ .Release.Name }}-worker"
  - "{% if debug %}verbose{% endif %}"
  - Hello {name}, your order has shipped
  - /orders/{id}/lines
  - "{year}/{month}/{slug}.html"
  - ${project.build.directory}/classes
  - <rootDir>/src/setup.js
  - "[name].[hash].js"
  - "%(asctime)s [%(levelname)s] %(message)s"
  - "%H:%M:%S"
  - v{version}
patterns:
  - ^[a-z][a-z0-9-]*$
  - ^\d{4}-\d{2}-\d{2}$
  - \.(png|jpe?g)$
  - ^v\d+\.\d+
  - (?P<year>\d+)
  - src/**/*.{js,ts}
  - "**/[Bb]uild"
  - '#/definitions/Address[0]'
  - $.items[0].price
  - a[href^="http"]
  - nav > ul li:first-child
  - rate(requests_total{job="api"}[5m]) > 100
versions:
  - ">=3.9"
  - ">=1.2, <2"
  - "<5"
  - requests>=2.31
  - uvicorn[standard]
  - celery[redis]>=5.3
  - colorama; sys_platform == "win32"
  - "[1.0,2.0)"
  - org.example:shop-core:1.4.0
  - workspace:*
  - npm:other-name@^2
  - dep:serde
names:
  - AWS::S3::Bucket
  - std::time::Duration
  - Shop::Order
  - "Programming Language :: Rust"
  - Vec<String>
  - Map<String, Integer>
  - shop.cli:main
  - read:orders
  - C:\Program Files\Shop
  - .\scripts\build.ps1
  - App\Http\Kernel
  - /usr/local/bin:/usr/bin
times:
  - "09:30"
  - 2031-05-04T12:00:00Z
  - "Mon-Fri 08:00-17:00"
  - "16:9"
sentences:
  - "Warning: this deletes every order"
  - "chore(deps): update the lock file"
  - "Shop: a small store for small teams"
  - Click "Save" to keep your changes
  - Fast; small; easy to embed
  - See https://example.org/docs for more
  - Settings > Account > Keys
  - "[skip ci] Update the changelog"
  - "Fixes issue # 12"
headers:
  - text/html; charset=utf-8
  - max-age=31536000; includeSubDomains
  - default-src 'self'; img-src *
  - en-GB,en;q=0.8
  - "color: red; margin: 0"
  - '{"level": "info", "pretty": true}'
