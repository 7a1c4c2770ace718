SELECT * FROM spending ORDER BY total DESC, name LIMIT 5;
SELECT EXTRACT(MONTH FROM made) m, AVG(price), MEDIAN(price), STDDEV_POP(price), RANK() OVER (ORDER BY COUNT(*)) FROM purchase GROUP BY m ORDER BY m;
WITH RECURSIVE fib(a, b) AS (SELECT 1, 1 UNION ALL SELECT b, a + b FROM fib WHERE b < 1000) SELECT LISTAGG(a, ' ') FROM fib;
SELECT REGEXP_REPLACE(name, '(\d+)', '<$1>'), FORMATDATETIME(born, 'EEE d MMM yyyy'), TO_CHAR(born, 'DD Month YYYY'), LENGTH(notes), data,
    RAWTOHEX(HASH('SHA-256', name)) FROM customer WHERE name LIKE '%12_' ORDER BY id;
SELECT TIMESTAMP WITH TIME ZONE '2021-07-01 12:00:00Z' AT TIME ZONE 'America/New_York', UTF8TOSTRING(EXPAND(COMPRESS(STRINGTOUTF8('abcabc'), 'DEFLATE')));
SET AUTOCOMMIT FALSE;
MERGE INTO customer(id, name) KEY(id) VALUES (1, 'changed'), (1000, 'new');
ROLLBACK;
EXPLAIN SELECT * FROM purchase WHERE made < TIMESTAMP WITH TIME ZONE '2020-01-02 00:00:00Z';
CALL CSVWRITE('spending.csv', 'SELECT * FROM spending ORDER BY name');
SELECT MAX(name) FROM CSVREAD('spending.csv');
SELECT table_name, column_name, data_type FROM information_schema.columns WHERE table_schema = 'PUBLIC' ORDER BY 1, 2;
SCRIPT NODATA NOPASSWORDS NOSETTINGS;
