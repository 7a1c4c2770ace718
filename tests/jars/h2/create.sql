CREATE TABLE customer(id INT PRIMARY KEY, name VARCHAR(40) NOT NULL UNIQUE, born DATE, notes CLOB, data JSON);
CREATE TABLE purchase(id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, customer INT REFERENCES customer(id) ON DELETE CASCADE,
    price DECIMAL(10, 2) CHECK (price >= 0), made TIMESTAMP WITH TIME ZONE, state ENUM('open', 'paid'));
CREATE INDEX by_time ON purchase(made);
INSERT INTO customer SELECT x, 'name ' || x, DATEADD(DAY, x * 37, DATE '1960-01-01'), REPEAT('é', MOD(x, 9) * 100), JSON_OBJECT('n': x)
    FROM SYSTEM_RANGE(1, 500);
INSERT INTO purchase(customer, price, made, state) SELECT MOD(x * 7919, 500) + 1, MOD(x * 104729, 99991) / 100.0,
    DATEADD(MINUTE, x * 13, TIMESTAMP WITH TIME ZONE '2020-01-01 00:00:00+01'), CASE WHEN MOD(x, 3) = 0 THEN 'open' ELSE 'paid' END
    FROM SYSTEM_RANGE(1, 5000);
CREATE VIEW spending AS SELECT c.name, SUM(p.price) total, COUNT(*) n FROM customer c JOIN purchase p ON p.customer = c.id GROUP BY c.name;
UPDATE purchase SET price = price * 2 WHERE state = 'open';
DELETE FROM customer WHERE MOD(id, 50) = 0;
SELECT COUNT(*) FROM purchase;
