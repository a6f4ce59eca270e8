namespace ViewportHub.Analytics.Storage;

/// <summary>A row of a store's answer. Each call reads the next column.</summary>
internal interface IRowReader
{
    long Integer();

    long? IntegerOrNull();

    double Real();

    DateOnly Day();

    /// <summary>Empty for null. It is valid until the next call.</summary>
    ReadOnlySpan<byte> Bytes();
}
