namespace ViewportHub;

/// <summary>Follows one page from under its lock, and so must neither wait nor throw. Analytics records through it.</summary>
internal interface IPageObserver
{
    /// <summary>Comes before a connection's first snapshot, and with each edit of the site.</summary>
    void Configured(Site site, PageConnection connection);

    /// <summary>After an edit of the boundaries, the snapshot is the same object as the time before.</summary>
    void Advanced(Snapshot snapshot, Crossing[] crossings);

    void Disconnected();
}
