namespace ViewportHub.Sqlite.Analytics;

internal static class SqliteAnalyticsSchema
{
    public static readonly string[] Migrations =
    [
        """
        CREATE TABLE views (
            site           TEXT NOT NULL,
            key            INTEGER NOT NULL,
            day            INTEGER NOT NULL,
            path           INTEGER NOT NULL,
            width          REAL NOT NULL,
            height         REAL NOT NULL,
            font_size      REAL NOT NULL,
            media          INTEGER NOT NULL,
            visible_ms     INTEGER NOT NULL,
            engaged_ms     INTEGER NOT NULL,
            depth          INTEGER,
            interactive_ms INTEGER,
            complete_ms    INTEGER,
            boundaries     BLOB NOT NULL,
            UNIQUE (site, key)
        ) STRICT;
        CREATE INDEX views_by_day ON views (site, day);
        CREATE TABLE terms (
            site     TEXT NOT NULL,
            kind     INTEGER NOT NULL,
            id       INTEGER NOT NULL,
            last_day INTEGER NOT NULL,
            text     TEXT NOT NULL,
            UNIQUE (site, kind, id)
        ) STRICT;
        CREATE INDEX terms_by_day ON terms (site, kind, last_day, id);
        CREATE TABLE tallies (
            site   TEXT NOT NULL,
            day    INTEGER NOT NULL,
            kind   INTEGER NOT NULL,
            path   INTEGER NOT NULL,
            x      REAL NOT NULL,
            y      REAL NOT NULL,
            term   INTEGER NOT NULL,
            count  INTEGER NOT NULL,
            first  INTEGER NOT NULL,
            second INTEGER NOT NULL,
            PRIMARY KEY (site, day, kind, path, x, y, term)
        ) STRICT, WITHOUT ROWID;
        CREATE TABLE writers (
            id       TEXT PRIMARY KEY,
            batch    INTEGER NOT NULL,
            last_day INTEGER NOT NULL
        ) STRICT;
        """,
        """
        CREATE TABLE left_out (
            site   TEXT NOT NULL,
            key    INTEGER NOT NULL,
            day    INTEGER NOT NULL,
            reason INTEGER NOT NULL,
            PRIMARY KEY (site, key)
        ) STRICT, WITHOUT ROWID;
        CREATE INDEX left_out_by_day ON left_out (site, day);
        """,
        """
        ALTER TABLE views ADD COLUMN later_states BLOB;
        ALTER TABLE views ADD COLUMN clocks BLOB;
        ALTER TABLE writers ADD COLUMN clock INTEGER;
        DROP INDEX left_out_by_day;
        CREATE INDEX left_out_by_day ON left_out (site, day, reason);
        CREATE TABLE usage (
            site        TEXT NOT NULL,
            day         INTEGER NOT NULL,
            writer      TEXT NOT NULL,
            views       INTEGER NOT NULL,
            bytes       INTEGER NOT NULL,
            lost        INTEGER NOT NULL,
            over_budget INTEGER NOT NULL,
            store_full  INTEGER NOT NULL,
            PRIMARY KEY (site, day, writer)
        ) STRICT, WITHOUT ROWID;
        INSERT INTO usage SELECT site, day, '00000000000000000000000000000000', sum(views), 300 * sum(views), sum(lost), 0, 0 FROM (
            SELECT site, day, count(*) AS views, 0 AS lost FROM views GROUP BY site, day
            UNION ALL SELECT site, day, count(*), 0 FROM left_out GROUP BY site, day
            UNION ALL SELECT site, day, 0, count FROM tallies WHERE kind = 10
        ) GROUP BY site, day;
        DROP TABLE tallies;
        """,
        """
        CREATE TABLE packs (
            site        TEXT NOT NULL,
            day         INTEGER NOT NULL,
            id          INTEGER NOT NULL,
            is_finished INTEGER NOT NULL,
            PRIMARY KEY (site, day)
        ) STRICT;
        CREATE TABLE pack_columns (
            site     TEXT NOT NULL,
            day      INTEGER NOT NULL,
            pack     INTEGER NOT NULL,
            chunk    INTEGER NOT NULL,
            position INTEGER NOT NULL,
            bytes    BLOB NOT NULL,
            PRIMARY KEY (site, day, pack, chunk, position)
        ) STRICT;
        CREATE TABLE revised_views (
            site TEXT NOT NULL,
            day  INTEGER NOT NULL,
            key  INTEGER NOT NULL,
            PRIMARY KEY (site, day, key)
        ) STRICT;
        """,
        """
        ALTER TABLE views ADD COLUMN fold INTEGER;
        ALTER TABLE views ADD COLUMN was_scrolled INTEGER;
        ALTER TABLE views ADD COLUMN checks BLOB;
        ALTER TABLE views ADD COLUMN sights BLOB;
        ALTER TABLE packs ADD COLUMN columns INTEGER NOT NULL DEFAULT 15;
        """,
    ];
}
