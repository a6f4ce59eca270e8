using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Tracking;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>Follows one page from under its lock, and so must neither wait nor throw. Analytics records through it.</summary>
internal interface IPageObserver
{
    /// <summary>Comes before a connection's first snapshot, and with each edit of the site.</summary>
    void Configured(Site site, PageConnection connection);

    void Advanced(Snapshot snapshot, Crossing[] crossings, Cause cause);

    void Disconnected();

    /// <summary>Hands on what it has gathered, and gives whether there was anything. Only this call comes from outside the lock.</summary>
    bool Collect();
}
