namespace ViewportHub.Postgres.Database;

/// <summary>Work that one node at a time may do. The numbers are shared by all releases that run together; the first also used 2.</summary>
internal enum AdvisoryLock
{
    Migration = 1,
    SignInKeys = 3,
}
