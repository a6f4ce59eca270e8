namespace ViewportHub;

internal enum DeviceKind
{
    Unknown,
    Phone,
    Desktop,
}
