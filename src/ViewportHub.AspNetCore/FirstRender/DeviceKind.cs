namespace ViewportHub.AspNetCore.FirstRender;

internal enum DeviceKind
{
    Unknown,
    Phone,
    Desktop,
}
