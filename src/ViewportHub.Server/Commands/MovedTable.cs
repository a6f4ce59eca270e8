namespace ViewportHub.Server.Commands;

/// <summary>One of PostgreSQL's tables, and where its rows are in SQLite.</summary>
internal sealed record MovedTable(string Target, string File, string Source, string Columns = "*", string Order = "");
