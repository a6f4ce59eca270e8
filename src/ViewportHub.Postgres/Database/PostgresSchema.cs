using ViewportHub.Analytics.Storage;
using ViewportHub.AspNetCore.Errors;

namespace ViewportHub.Postgres.Database;

/// <summary>The tables. Their format is the number of migrations that they have had, so those are only ever appended.</summary>
internal static class PostgresSchema
{
    private static readonly TimeSpan LongestMigration = TimeSpan.FromHours(1);

    // JSON is kept as text, since jsonb reorders fields and refuses \u0000.
    // What pages wrote is kept as UTF-8 bytes, since text refuses that too.
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE viewporthub.format (version integer NOT NULL);
        INSERT INTO viewporthub.format VALUES (0);

        CREATE TABLE viewporthub.sites (
            id          text PRIMARY KEY,
            incarnation uuid NOT NULL DEFAULT gen_random_uuid(),
            revision    bigint NOT NULL,
            settings    text NOT NULL,
            boundaries  text[] NOT NULL
        );

        CREATE TABLE viewporthub.webhooks (
            name  text PRIMARY KEY,
            bytes bigint NOT NULL
        );
        CREATE TABLE viewporthub.webhook_events (
            webhook  text NOT NULL,
            position bigint GENERATED ALWAYS AS IDENTITY,
            json     bytea NOT NULL,
            PRIMARY KEY (webhook, position)
        );
        CREATE TABLE viewporthub.webhook_batches (
            webhook text PRIMARY KEY,
            id      text NOT NULL,
            size    integer NOT NULL,
            attempt integer NOT NULL,
            due     timestamptz NOT NULL
        );

        CREATE TABLE viewporthub.views (
            site           text NOT NULL,
            key            bigint NOT NULL,
            day            date NOT NULL,
            path           bigint NOT NULL,
            width          float8 NOT NULL,
            height         float8 NOT NULL,
            font_size      float8 NOT NULL,
            media          bigint NOT NULL,
            visible_ms     bigint NOT NULL,
            engaged_ms     bigint NOT NULL,
            depth          integer,
            interactive_ms bigint,
            complete_ms    bigint,
            boundaries     bytea NOT NULL,
            PRIMARY KEY (site, key)
        ) WITH (fillfactor = 85);
        CREATE INDEX views_by_day ON viewporthub.views (site, day);
        CREATE TABLE viewporthub.terms (
            site     text NOT NULL,
            kind     integer NOT NULL,
            id       bigint NOT NULL,
            last_day date NOT NULL,
            text     bytea NOT NULL,
            PRIMARY KEY (site, kind, id)
        );
        CREATE INDEX terms_by_day ON viewporthub.terms (site, kind, last_day);
        CREATE TABLE viewporthub.tallies (
            site   text NOT NULL,
            day    date NOT NULL,
            kind   integer NOT NULL,
            path   bigint NOT NULL,
            x      float8 NOT NULL,
            y      float8 NOT NULL,
            term   bigint NOT NULL,
            count  bigint NOT NULL,
            first  bigint NOT NULL,
            second bigint NOT NULL,
            PRIMARY KEY (site, day, kind, path, x, y, term)
        ) WITH (fillfactor = 85);
        CREATE TABLE viewporthub.writers (
            id       uuid PRIMARY KEY,
            batch    bigint NOT NULL,
            last_day date NOT NULL
        );

        CREATE TABLE viewporthub.sign_in_keys (xml text NOT NULL);
        """,
        """
        CREATE TABLE viewporthub.left_out (
            site   text NOT NULL,
            key    bigint NOT NULL,
            day    date NOT NULL,
            reason integer NOT NULL,
            PRIMARY KEY (site, key)
        );
        CREATE INDEX left_out_by_day ON viewporthub.left_out (site, day);
        """,

        // The tallies are only emptied, so that nodes of the first release can write their views until they are replaced.
        // Whatever holds up those nodes comes after the long count.
        """
        CREATE TABLE viewporthub.deleted_sites (id text PRIMARY KEY);
        CREATE TABLE viewporthub.usage (
            site        text NOT NULL,
            day         date NOT NULL,
            writer      uuid NOT NULL,
            views       bigint NOT NULL,
            bytes       bigint NOT NULL,
            lost        bigint NOT NULL,
            over_budget bigint NOT NULL,
            store_full  bigint NOT NULL,
            PRIMARY KEY (site, day, writer)
        );
        INSERT INTO viewporthub.usage
        SELECT site, day, '00000000000000000000000000000000', sum(views), 300 * sum(views), sum(lost), 0, 0 FROM (
            SELECT site, day, count(*) AS views, 0 AS lost FROM viewporthub.views GROUP BY site, day
            UNION ALL SELECT site, day, count(*), 0 FROM viewporthub.left_out GROUP BY site, day
            UNION ALL SELECT site, day, 0, count FROM viewporthub.tallies WHERE kind = 10
        ) AS counted GROUP BY site, day;
        ALTER TABLE viewporthub.writers ADD COLUMN clock bigint;
        ALTER TABLE viewporthub.views ADD COLUMN later_states bytea, ADD COLUMN clocks bytea;
        TRUNCATE viewporthub.tallies;
        """,

        // Uncompressing a pack would take longer than all the rest of a report.
        """
        CREATE TABLE viewporthub.packs (
            site        text NOT NULL,
            day         date NOT NULL,
            id          bigint NOT NULL,
            is_finished boolean NOT NULL,
            PRIMARY KEY (site, day)
        );
        CREATE TABLE viewporthub.pack_columns (
            site     text NOT NULL,
            day      date NOT NULL,
            pack     bigint NOT NULL,
            chunk    integer NOT NULL,
            position integer NOT NULL,
            bytes    bytea NOT NULL,
            PRIMARY KEY (site, day, pack, chunk, position)
        );
        ALTER TABLE viewporthub.pack_columns ALTER bytes SET STORAGE EXTERNAL;
        CREATE TABLE viewporthub.revised_views (
            site text NOT NULL,
            day  date NOT NULL,
            key  bigint NOT NULL,
            PRIMARY KEY (site, day, key)
        );
        """,
        """
        CREATE TABLE viewporthub.revocations (
            key      text PRIMARY KEY,
            at_ms    bigint NOT NULL,
            until_ms bigint NOT NULL
        );
        CREATE INDEX revocations_by_start ON viewporthub.revocations (at_ms);
        CREATE INDEX revocations_by_end ON viewporthub.revocations (until_ms);
        """,

        // With no default, a node of the release before cannot begin a pack, which would lack what the new nodes have recorded.
        """
        ALTER TABLE viewporthub.views
            ADD COLUMN fold integer, ADD COLUMN was_scrolled integer, ADD COLUMN checks bytea, ADD COLUMN sights bytea;
        ALTER TABLE viewporthub.packs ADD COLUMN columns integer NOT NULL DEFAULT 15;
        ALTER TABLE viewporthub.packs ALTER columns DROP DEFAULT;
        """,
    ];

    /// <summary>Runs within a transaction, and gives the format that it found.</summary>
    public static async Task<int> MigrateAsync(NpgsqlConnection connection, string description, ILogger? logger)
    {
        await connection.LockAsync(AdvisoryLock.Migration, LongestMigration);
        var version = await VersionOfAsync(connection, description);
        if (version > Migrations.Length)
        {
            throw new StartupException(
                $"The format of {description} is {version}, which is from a newer release; this one reads up to {Migrations.Length}. "
                + "It is left as it is. Run the newer release, or restore a backup.");
        }

        if (version == Migrations.Length)
            return version;
        await Task.Run(() => MigrationProgress.Run(description, version, Migrations, Execute, logger));
        await connection.ExecuteAsync("UPDATE viewporthub.format SET version = $1", Migrations.Length);
        return version;

        void Execute(string statement)
        {
            using var command = connection.Command(statement);
            command.CommandTimeout = (int)LongestMigration.TotalSeconds;
            command.ExecuteNonQuery();
        }
    }

    private static async Task<int> VersionOfAsync(NpgsqlConnection connection, string description)
    {
        var tables = await connection.QueryAsync(
            "SELECT tablename FROM pg_tables WHERE schemaname = 'viewporthub'", row => row.GetString(0));
        if (tables.Contains("format"))
            return (await connection.QueryAsync("SELECT version FROM viewporthub.format", row => row.GetInt32(0))).Single();
        if (tables.Count > 0)
        {
            throw new StartupException(
                $"The schema viewporthub of {description} was not made by ViewportHub, and is left as it is. Check ViewportHub:Postgres.");
        }

        // IF NOT EXISTS would need the right to create schemas, even where an administrator has prepared this one.
        if (await connection.QueryAsync("SELECT FROM pg_namespace WHERE nspname = 'viewporthub'", _ => true) is [])
            await connection.ExecuteAsync("CREATE SCHEMA viewporthub");
        return 0;
    }
}
