namespace ViewportHub.Postgres.Database;

/// <summary>Work that one node at a time may do. The numbers are shared by all releases that run together.</summary>
internal enum Turn
{
    Migration = 1,
    Analytics = 2,
    SignInKeys = 3,
}
