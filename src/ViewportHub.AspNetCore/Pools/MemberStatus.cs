namespace ViewportHub.AspNetCore.Pools;

internal enum MemberStatus
{
    Active,

    /// <summary>It takes no more events, but still works on those that it has. Its pages' further events wait.</summary>
    Leaving,

    Left,

    /// <summary>It ended without leaving, so it may not have handled what it took.</summary>
    Died,
}
