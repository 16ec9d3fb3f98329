"""The query that lists a PostGIS table's grants, constraints, indexes, triggers and so on.

Replacing a table drops all of these. `PostgisTransaction.swap` uses the query to give them to the
new table.
"""

from __future__ import annotations

# Each row holds a property's label in SQL terms, and the statement that restores it. The statement
# is empty if the property cannot be restored. {old} and {new} are the two tables' quoted names, as
# string constants. The statements are run once the new table has the old one's name, but before its
# sequences are renamed. Keys and indexes that the new table already has are left out.
PROPERTIES = """
WITH old AS (
  SELECT oid, {old}::text AS name, relowner, relacl, relkind, relrowsecurity, relforcerowsecurity,
    reloptions, relreplident, relpartbound
  FROM pg_class WHERE oid = to_regclass({old}) AND relkind IN ('r', 'p')
), new AS (
  SELECT oid, relowner, relacl FROM pg_class WHERE oid = to_regclass({new})
), roles AS (
  SELECT oid, quote_ident(rolname) AS name FROM pg_roles UNION ALL SELECT 0, 'PUBLIC'
), columns AS (
  SELECT a.*, quote_ident(attname) AS name FROM pg_attribute a, old
  WHERE attrelid = old.oid AND attnum > 0 AND NOT attisdropped
), sequences AS (
  SELECT s.oid, s.relacl, refobjid AS owner FROM pg_depend JOIN pg_class s ON s.oid = objid
  WHERE classid = 'pg_class'::regclass AND refclassid = classid AND s.relkind = 'S'
), indexes AS (
  SELECT *, indisunique || substring(pg_get_indexdef(indexrelid) FROM ' USING .*') AS definition
  FROM pg_index WHERE indrelid IN (SELECT oid FROM old UNION SELECT oid FROM new)
), grants AS (
  SELECT old.name AS object, '' AS part, (aclexplode(relacl)).* FROM old
  UNION ALL
  SELECT old.name, ' (' || columns.name || ')', (aclexplode(attacl)).* FROM old, columns
  UNION ALL
  SELECT 'SEQUENCE ' || n.oid::regclass, '', (aclexplode(o.relacl)).*
  FROM old, new, sequences o, sequences n WHERE o.owner = old.oid AND n.owner = new.oid
), properties(step, label, statement) AS (
  SELECT DISTINCT 1, 'REVOKE ' || roles.name,
    format('REVOKE ALL ON %s FROM %s', old.name, roles.name)
  FROM old, new, aclexplode(new.relacl) a, roles
  WHERE roles.oid = a.grantee AND a.grantee <> new.relowner
  UNION ALL
  SELECT 2, format('GRANT %s%s TO %s', privilege_type, part, roles.name),
    format('GRANT %s%s ON %s TO %s%s', privilege_type, part, object, roles.name,
      CASE WHEN is_grantable THEN ' WITH GRANT OPTION' END)
  FROM old, grants, roles WHERE roles.oid = grantee AND grantee <> old.relowner
  UNION ALL
  SELECT 3, 'DEFAULT (' || columns.name || ')',
    CASE WHEN coalesce(to_jsonb(columns) ->> 'attgenerated', '') = '' THEN
      format('ALTER TABLE %s ALTER %s SET DEFAULT %s', old.name, columns.name,
        pg_get_expr(adbin, adrelid)) END
  FROM old, columns, pg_attrdef
  WHERE adrelid = old.oid AND adnum = attnum AND NOT EXISTS (
    SELECT FROM indexes WHERE indrelid = old.oid AND indisprimary AND attnum = ANY (indkey))
  UNION ALL
  SELECT 3, 'NOT NULL (' || columns.name || ')',
    format('ALTER TABLE %s ALTER %s SET NOT NULL', old.name, columns.name)
  FROM old, columns WHERE attnotnull AND NOT EXISTS (
    SELECT FROM indexes WHERE indrelid = old.oid AND indisprimary AND attnum = ANY (indkey))
  UNION ALL
  SELECT CASE contype WHEN 'f' THEN 6 ELSE 4 END, 'CONSTRAINT ' || quote_ident(conname),
    format('ALTER TABLE %s ADD CONSTRAINT %I %s', old.name, conname, pg_get_constraintdef(c.oid))
  FROM old, new, pg_constraint c
  WHERE conrelid = old.oid AND contype NOT IN ('t', 'n') AND pg_get_constraintdef(c.oid) NOT IN (
    SELECT pg_get_constraintdef(n.oid) FROM pg_constraint n WHERE n.conrelid = new.oid)
  UNION ALL
  SELECT 5, 'INDEX ' || indexrelid::regclass, pg_get_indexdef(indexrelid)
  FROM old, new, indexes WHERE indrelid = old.oid
    AND indexrelid NOT IN (SELECT conindid FROM pg_constraint WHERE contype IN ('p', 'u', 'x'))
    AND definition NOT IN (SELECT definition FROM indexes WHERE indrelid = new.oid)
  UNION ALL
  SELECT 7, 'TRIGGER ' || quote_ident(tgname),
    pg_get_triggerdef(t.oid) || format('; ALTER TABLE %s %s TRIGGER %I', old.name,
      CASE tgenabled WHEN 'D' THEN 'DISABLE' WHEN 'R' THEN 'ENABLE REPLICA'
        WHEN 'A' THEN 'ENABLE ALWAYS' ELSE 'ENABLE' END, tgname)
  FROM old, pg_trigger t WHERE tgrelid = old.oid AND NOT tgisinternal
  UNION ALL
  SELECT 7, 'RULE ' || quote_ident(rulename), pg_get_ruledef(r.oid)
  FROM old, pg_rewrite r WHERE ev_class = old.oid
  UNION ALL
  SELECT 7, 'POLICY ' || quote_ident(polname),
    format('CREATE POLICY %I ON %s AS %s FOR %s TO %s %s %s', polname, old.name,
      CASE WHEN polpermissive THEN 'PERMISSIVE' ELSE 'RESTRICTIVE' END,
      CASE polcmd WHEN 'r' THEN 'SELECT' WHEN 'a' THEN 'INSERT' WHEN 'w' THEN 'UPDATE'
        WHEN 'd' THEN 'DELETE' ELSE 'ALL' END,
      (SELECT string_agg(name, ', ') FROM roles WHERE oid = ANY (polroles)),
      'USING (' || pg_get_expr(polqual, polrelid) || ')',
      'WITH CHECK (' || pg_get_expr(polwithcheck, polrelid) || ')')
  FROM old, pg_policy WHERE polrelid = old.oid
  UNION ALL
  SELECT 8, setting, format('ALTER TABLE %s %s', old.name, setting)
  FROM old, unnest(ARRAY[
    CASE WHEN relrowsecurity THEN 'ENABLE ROW LEVEL SECURITY' END,
    CASE WHEN relforcerowsecurity THEN 'FORCE ROW LEVEL SECURITY' END,
    CASE WHEN relreplident = 'f' THEN 'REPLICA IDENTITY FULL' END,
    'SET (' || array_to_string(reloptions, ', ') || ')']) setting
  WHERE setting IS NOT NULL
  UNION ALL
  SELECT 8, 'PUBLICATION ' || quote_ident(pubname),
    CASE WHEN coalesce(to_jsonb(r) ->> 'prqual', to_jsonb(r) ->> 'prattrs') IS NULL THEN
      format('ALTER PUBLICATION %I ADD TABLE %s', pubname, old.name) END
  FROM old, pg_publication_rel r, pg_publication p WHERE prrelid = old.oid AND p.oid = prpubid
  UNION ALL
  SELECT 8, 'INHERIT ' || inhparent::regclass,
    CASE WHEN relpartbound IS NULL
      THEN format('ALTER TABLE %s INHERIT %s', old.name, inhparent::regclass)
      ELSE format('ALTER TABLE %s ATTACH PARTITION %s %s', inhparent::regclass, old.name,
        pg_get_expr(relpartbound, old.oid)) END
  FROM old, pg_inherits WHERE inhrelid = old.oid
  UNION ALL
  SELECT 8, 'PARTITION BY ' || pg_get_partkeydef(oid), NULL FROM old WHERE relkind = 'p'
  UNION ALL
  SELECT 9, 'COMMENT ON ' || object, format('COMMENT ON %s IS %L', object, description)
  FROM old, pg_description d, pg_identify_object(classoid, objoid, objsubid) i,
    concat(upper(regexp_replace(i.type, '^table ', '')), ' ', i.identity) object
  WHERE (classoid = 'pg_class'::regclass AND objoid = old.oid) OR (classoid, objoid) IN (
    SELECT classid, objid FROM pg_depend
    WHERE refclassid = 'pg_class'::regclass AND refobjid = old.oid AND deptype = 'a')
  UNION ALL
  SELECT 10, 'OWNER ' || roles.name, format('ALTER TABLE %s OWNER TO %s', old.name, roles.name)
  FROM old, new, roles WHERE roles.oid = old.relowner AND old.relowner <> new.relowner
)
SELECT label::text, coalesce(statement, '')::text FROM properties ORDER BY step, label"""
