<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN" sourcelanguage="en">
<context>
    <name>QFileDialog</name>
    <message>
        <source>Look in:</source>
        <translation>位置：</translation>
    </message>
</context>
<context>
    <name>QFileSystemModel</name>
    <message>
        <source>Size</source>
        <translation>大小</translation>
    </message>
</context>
<context>
    <name>ferrule::Text</name>
    <message>
        <source>An address is from 1 to 255. Ferrule sends no broadcasts: they cannot be read back.</source>
        <translation>地址范围是 1～255。Ferrule 不发送广播，因为广播无法回读。</translation>
    </message>
    <message>
        <source>A PDU is a function code from 01 to 7F and at most 252 bytes of data.</source>
        <translation>PDU 由 01 到 7F 的功能码和最多 252 字节的数据组成。</translation>
    </message>
    <message>
        <source>The port is not open.</source>
        <translation>端口未打开。</translation>
    </message>
    <message>
        <source>%1 does not respond.</source>
        <translation>%1 没有响应。</translation>
    </message>
    <message>
        <source>“%1” is not a whole number from %2 to %3.</source>
        <translation>“%1”不是 %2 到 %3 之间的整数。</translation>
    </message>
    <message>
        <source>%1 is too large or too small for a 32-bit float.</source>
        <translation>%1 超出了 32 位浮点数的范围。</translation>
    </message>
    <message>
        <source>This is not %1 text.</source>
        <translation>这不是 %1 文本。</translation>
    </message>
    <message>
        <source>A switch is 0 or 1, not %1.</source>
        <translation>开关量只能是 0 或 1，不能是 %1。</translation>
    </message>
    <message>
        <source>“%1” is not a 16-bit word in the chosen format.</source>
        <translation>“%1”不是所选格式的 16 位字。</translation>
    </message>
    <message>
        <source>“%1” is not one of: %2.</source>
        <translation>“%1”不在可选值之内：%2。</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1：%2</translation>
    </message>
    <message>
        <source>The table is larger than the limit of %1 rows and %2 columns.</source>
        <translation>表格超过了 %1 行、%2 列的上限。</translation>
    </message>
    <message>
        <source>%1, line %2: %3</source>
        <translation>%1 第 %2 行：%3</translation>
    </message>
    <message>
        <source>Nested deeper than %1 levels.</source>
        <translation>嵌套超过了 %1 层。</translation>
    </message>
    <message>
        <source>“%1” is given twice.</source>
        <translation>“%1”出现了两次。</translation>
    </message>
    <message>
        <source>The file is cut short: it ends before its closing brace.</source>
        <translation>文件不完整：缺少结尾的花括号。</translation>
    </message>
    <message>
        <source>This is not valid JSON near “%1”. Look for a missing or extra comma, quotation mark or bracket.</source>
        <translation>“%1”附近不是有效的 JSON。请检查是否多了或少了逗号、引号或括号。</translation>
    </message>
    <message>
        <source>The file is empty.</source>
        <translation>文件是空的。</translation>
    </message>
    <message>
        <source>an object in braces</source>
        <translation>花括号括起的对象</translation>
    </message>
    <message>
        <source>a list in square brackets</source>
        <translation>方括号括起的列表</translation>
    </message>
    <message>
        <source>text in quotation marks</source>
        <translation>引号括起的文本</translation>
    </message>
    <message>
        <source>true or false</source>
        <translation>true 或 false</translation>
    </message>
    <message>
        <source>a whole number</source>
        <translation>整数</translation>
    </message>
    <message>
        <source>a number</source>
        <translation>数字</translation>
    </message>
    <message>
        <source>Expected %1.</source>
        <translation>此处应为%1。</translation>
    </message>
    <message>
        <source> or </source>
        <translation>或</translation>
    </message>
    <message>
        <source>%1 is below the lowest value, %2.</source>
        <translation>%1 小于最小值 %2。</translation>
    </message>
    <message>
        <source>%1 is above the highest value, %2.</source>
        <translation>%1 大于最大值 %2。</translation>
    </message>
    <message>
        <source>“%1” does not have the form %2.</source>
        <translation>“%1”不符合格式 %2。</translation>
    </message>
    <message>
        <source>The list needs at least %1 entries.</source>
        <translation>列表至少需要 %1 项。</translation>
    </message>
    <message>
        <source>The list is longer than the limit of %1 entries.</source>
        <translation>列表超过了 %1 项的上限。</translation>
    </message>
    <message>
        <source>Unknown key. The keys here are: %1.</source>
        <translation>未知的键。此处可用的键有：%1。</translation>
    </message>
    <message>
        <source>“%1” is missing.</source>
        <translation>缺少“%1”。</translation>
    </message>
    <message>
        <source>Format %1 is newer than this Ferrule, which reads up to format %2. Update Ferrule.</source>
        <translation>文件格式 %1 比本程序新，本程序最高支持格式 %2。请升级 Ferrule。</translation>
    </message>
    <message>
        <source>The file is larger than the limit of %1 MB.</source>
        <translation>文件超过了 %1 MB 的上限。</translation>
    </message>
    <message>
        <source>There is no such file.</source>
        <translation>文件不存在。</translation>
    </message>
    <message>
        <source>This is a folder, not a file.</source>
        <translation>这是文件夹，不是文件。</translation>
    </message>
    <message>
        <source>The file cannot be read (%1).</source>
        <translation>无法读取文件（%1）。</translation>
    </message>
    <message>
        <source>The file is not text in UTF-8, UTF-16 or GBK, or it is cut short.</source>
        <translation>文件不是 UTF-8、UTF-16 或 GBK 文本，或者已被截断。</translation>
    </message>
    <message>
        <source>The file cannot be saved (%1).</source>
        <translation>无法保存文件（%1）。</translation>
    </message>
    <message>
        <source>The file cannot be saved: its folder does not exist.</source>
        <translation>无法保存文件：所在的文件夹不存在。</translation>
    </message>
    <message>
        <source>No port is given.</source>
        <translation>未指定端口。</translation>
    </message>
    <message>
        <source>Port %1 does not exist. Plug the adapter in, or choose another port.</source>
        <translation>端口 %1 不存在。请插入转换器，或另选端口。</translation>
    </message>
    <message>
        <source>No permission to use %1. Run “sudo usermod -aG %2 $USER”, then log out and in again.</source>
        <translation>无权使用 %1。请运行“sudo usermod -aG %2 $USER”，然后注销并重新登录。</translation>
    </message>
    <message>
        <source>Port %1 is in use by another program. Close that program first.</source>
        <translation>端口 %1 正被其他程序占用，请先关闭该程序。</translation>
    </message>
    <message>
        <source>%1 refused the connection. Check the port number and the server&apos;s mode.</source>
        <translation>%1 拒绝连接。请检查端口号和服务器的工作模式。</translation>
    </message>
    <message>
        <source>The host %1 was not found.</source>
        <translation>找不到主机 %1。</translation>
    </message>
    <message>
        <source>No permission to use %1. Choose a port above 1023.</source>
        <translation>无权使用 %1。请选择大于 1023 的端口号。</translation>
    </message>
    <message>
        <source>%1 is not an address of this computer.</source>
        <translation>%1 不是本机的地址。</translation>
    </message>
    <message>
        <source>%1 cannot be reached. Check the network and the address.</source>
        <translation>无法连接 %1。请检查网络和地址。</translation>
    </message>
    <message>
        <source>The adapter echoes what it sends. Ferrule removes the echo.</source>
        <translation>转换器会回显发出的数据，Ferrule 已将回显去除。</translation>
    </message>
    <message>
        <source>This port cannot set DTR and RTS.</source>
        <translation>此端口无法设置 DTR 和 RTS。</translation>
    </message>
    <message>
        <source>function not supported</source>
        <translation>不支持该功能码</translation>
    </message>
    <message>
        <source>no such register</source>
        <translation>寄存器不存在</translation>
    </message>
    <message>
        <source>value or count not allowed</source>
        <translation>数值或数量不合法</translation>
    </message>
    <message>
        <source>failure in the module</source>
        <translation>模块内部故障</translation>
    </message>
    <message>
        <source>not a standard code</source>
        <translation>非标准异常码</translation>
    </message>
    <message>
        <source>The module refused the request: exception 0x%1, %2.</source>
        <translation>模块拒绝了请求：异常码 0x%1，%2。</translation>
    </message>
    <message>
        <source>The module is busy (exception 0x06). Try again shortly.</source>
        <translation>模块忙（异常码 0x06），请稍后重试。</translation>
    </message>
    <message>
        <source>The module acknowledged the request but has not finished it (exception 0x05).</source>
        <translation>模块已接受请求，但尚未处理完（异常码 0x05）。</translation>
    </message>
    <message>
        <source>The gateway has no path to this address (exception 0x0A). Check its settings.</source>
        <translation>网关没有通往该地址的路径（异常码 0x0A）。请检查网关设置。</translation>
    </message>
    <message>
        <source>The gateway got no answer from the module (exception 0x0B). Check the serial side.</source>
        <translation>网关未收到模块的应答（异常码 0x0B）。请检查串口一侧。</translation>
    </message>
    <message>
        <source>No answer before the time-out. Check power, A/B wiring, address and baud rate.</source>
        <translation>超时无应答。请检查电源、A/B 接线、地址和波特率。</translation>
    </message>
    <message>
        <source>The reply does not match the request.</source>
        <translation>应答与请求不符。</translation>
    </message>
    <message>
        <source>The reply came from another address (%1).</source>
        <translation>应答来自另一个地址（%1）。</translation>
    </message>
    <message>
        <source>Only unreadable bytes came back. Check baud rate, frame format and termination.</source>
        <translation>只收到无法识别的字节。请检查波特率、数据格式和终端电阻。</translation>
    </message>
    <message>
        <source>coil</source>
        <translation>线圈</translation>
    </message>
    <message>
        <source>discrete input</source>
        <translation>离散输入</translation>
    </message>
    <message>
        <source>holding register</source>
        <translation>保持寄存器</translation>
    </message>
    <message>
        <source>input register</source>
        <translation>输入寄存器</translation>
    </message>
    <message>
        <source>%1 %2</source>
        <translation>%1 %2</translation>
    </message>
    <message>
        <source>%1s %2–%3</source>
        <comment>plural of a table&apos;s name</comment>
        <translation>%1 %2–%3</translation>
    </message>
    <message>
        <source>function %1</source>
        <translation>功能码 %1</translation>
    </message>
    <message>
        <source>read %1</source>
        <translation>读%1</translation>
    </message>
    <message>
        <source>write %1</source>
        <translation>写%1</translation>
    </message>
    <message>
        <source>“%1” is not a number.</source>
        <translation>“%1”不是数字。</translation>
    </message>
    <message>
        <source>“%1” is not hexadecimal bytes, such as 03 00 00 00 01.</source>
        <translation>“%1”不是十六进制字节，例如 03 00 00 00 01。</translation>
    </message>
    <message>
        <source>The module at address %1 is not a %2: %3</source>
        <translation>%1 号模块不是 %2：%3</translation>
    </message>
    <message>
        <source>it has no %1.</source>
        <translation>缺少%1。</translation>
    </message>
    <message>
        <source>it has %1, which that model lacks.</source>
        <translation>含有该型号没有的%1。</translation>
    </message>
    <message>
        <source>It looks like: %1.</source>
        <translation>可能的型号：%1。</translation>
    </message>
    <message>
        <source>Not read.</source>
        <translation>未读取。</translation>
    </message>
    <message>
        <source>Raw words: %1.</source>
        <translation>原始数据：%1。</translation>
    </message>
    <message>
        <source>The module is offline.</source>
        <translation>模块已离线。</translation>
    </message>
    <message>
        <source>%1: the loop is broken.</source>
        <translation>%1：回路断线。</translation>
    </message>
    <message>
        <source>%1: the signal is over range.</source>
        <translation>%1：信号超量程。</translation>
    </message>
    <message>
        <source>%1 changed to %2.</source>
        <translation>%1 变为%2。</translation>
    </message>
    <message>
        <source>%1 (acknowledged)</source>
        <translation>%1（已确认）</translation>
    </message>
    <message>
        <source>%1 has no scaling or calibration registers.</source>
        <translation>%1 没有换算或校准寄存器。</translation>
    </message>
    <message>
        <source>The two ends of the scaling are the same.</source>
        <translation>换算的两个端点相同。</translation>
    </message>
    <message>
        <source>The %1 cannot be set to %2.</source>
        <translation>%1 不能设为 %2。</translation>
    </message>
    <message>
        <source>A calibration needs at least two points.</source>
        <translation>校准至少需要两个点。</translation>
    </message>
    <message>
        <source>Two points have the same true value, %1.</source>
        <translation>有两个点的标准值相同，都是 %1。</translation>
    </message>
    <message>
        <source>%1 gives the same result for every signal. Scale it first.</source>
        <translation>%1 对任何信号都给出相同的结果，请先设置工程量换算。</translation>
    </message>
    <message>
        <source>%1 has no documented signal range.</source>
        <translation>%1 的信号范围没有文档说明。</translation>
    </message>
    <message>
        <source>The module&apos;s settings have changed since those points were measured. Start a new run.</source>
        <translation>测量这些点之后，模块的设置已经改变。请重新开始校准。</translation>
    </message>
    <message>
        <source>One input can measure only one output at a time.</source>
        <translation>一路输入同一时间只能测量一路输出。</translation>
    </message>
    <message>
        <source>Type the meter&apos;s reading for %1.</source>
        <translation>请输入仪表对 %1 的读数。</translation>
    </message>
    <message>
        <source>The reading at %1 %2 never settled. Check the source and the wiring, and measure that point again.</source>
        <translation>%1 %2 处的读数始终不稳定。请检查信号源和接线，然后重测该点。</translation>
    </message>
    <message>
        <source>Loop check</source>
        <translation>回路检查</translation>
    </message>
    <message>
        <source>Calibration</source>
        <translation>校准</translation>
    </message>
    <message>
        <source>Verification</source>
        <translation>验证</translation>
    </message>
    <message>
        <source>incomplete</source>
        <translation>未完成</translation>
    </message>
    <message>
        <source>PASS</source>
        <translation>合格</translation>
    </message>
    <message>
        <source>FAIL</source>
        <translation>不合格</translation>
    </message>
    <message>
        <source>Sampling…</source>
        <translation>正在采样…</translation>
    </message>
    <message>
        <source>Waiting for your answer…</source>
        <translation>正在等待您的回答…</translation>
    </message>
    <message>
        <source>Choose as many inputs as outputs.</source>
        <translation>请选择数量相同的输入和输出。</translation>
    </message>
    <message>
        <source>The outputs are following the inputs.</source>
        <translation>输出正在跟随输入。</translation>
    </message>
    <message>
        <source>%1 is on.</source>
        <translation>%1 已接通。</translation>
    </message>
    <message>
        <source>Pulsing…</source>
        <translation>正在输出脉冲…</translation>
    </message>
    <message>
        <source>At %1 % of the range.</source>
        <translation>当前为量程的 %1 %。</translation>
    </message>
    <message>
        <source>The module&apos;s communication time-out is off. Set it on the Parameters tab first.</source>
        <translation>模块的通讯超时未启用。请先在“参数”页中设置。</translation>
    </message>
    <message>
        <source>The time-out has passed. Does the module show its time-out alarm?</source>
        <translation>超时时间已过。模块是否显示超时报警？</translation>
    </message>
    <message>
        <source>address %1: %2</source>
        <translation>地址 %1：%2</translation>
    </message>
    <message>
        <source>These parameters were saved from serial number %1; this unit is %2. Any calibration in them belongs to the other unit.</source>
        <translation>这些参数保存自序列号 %1，而本模块是 %2。其中的校准数据属于另一个模块。</translation>
    </message>
    <message>
        <source>There is no backup of this module.</source>
        <translation>此模块没有备份。</translation>
    </message>
    <message>
        <source>Backed up. Values: %1.</source>
        <translation>已备份 %1 个值。</translation>
    </message>
    <message>
        <source>No differences.</source>
        <translation>没有差异。</translation>
    </message>
    <message>
        <source>Written and read back. Changes: %1.</source>
        <translation>已写入并回读，共 %1 处更改。</translation>
    </message>
    <message>
        <source>Differences: %1.</source>
        <translation>有 %1 处差异。</translation>
    </message>
    <message>
        <source>The switches of the %1 cannot be set to address %2 at %3.</source>
        <translation>%1 的拨码开关无法设为地址 %2、%3。</translation>
    </message>
    <message>
        <source>Address 0 is for broadcasts: the module would never answer.</source>
        <translation>地址 0 用于广播，模块将永不应答。</translation>
    </message>
    <message>
        <source>The termination switches must be all ON or all OFF.</source>
        <translation>终端电阻开关必须全为 ON 或全为 OFF。</translation>
    </message>
    <message>
        <source>all OFF</source>
        <translation>全部 OFF</translation>
    </message>
    <message>
        <source>ON: %1; the rest OFF</source>
        <translation>ON：%1；其余 OFF</translation>
    </message>
    <message>
        <source>Set the new module&apos;s DIP switches for address %1 (%2), connect it and switch it on.</source>
        <translation>请把新模块的拨码开关设为地址 %1（%2），接好并上电。</translation>
    </message>
    <message>
        <source>Nothing answers at address %1.</source>
        <translation>地址 %1 没有应答。</translation>
    </message>
    <message>
        <source>No new module answers at address %1, %2, nor at address %3.</source>
        <translation>地址 %1（%2）和地址 %3 都没有新模块应答。</translation>
    </message>
    <message>
        <source>The old unit&apos;s factory calibration is not copied.</source>
        <translation>不复制旧模块的出厂校准数据。</translation>
    </message>
    <message>
        <source>%1: the correction measured on the old unit is dropped.</source>
        <translation>%1：不再使用在旧模块上测得的修正量。</translation>
    </message>
    <message>
        <source>Looking for the new module…</source>
        <translation>正在查找新模块…</translation>
    </message>
    <message>
        <source>Connect the next new module. It will get address %1.</source>
        <translation>请接上下一个新模块，其地址将设为 %1。</translation>
    </message>
    <message>
        <source>Disconnect the module that failed.</source>
        <translation>请断开失败的模块。</translation>
    </message>
    <message>
        <source>address %1, %2</source>
        <translation>地址 %1，%2</translation>
    </message>
    <message>
        <source>Another device already answers at %1. Nothing was written.</source>
        <translation>已有其他设备在%1 应答，未写入任何内容。</translation>
    </message>
    <message>
        <source>%1: %2 → %3.</source>
        <translation>%1：%2 → %3。</translation>
    </message>
    <message>
        <source>The module now answers at %1.</source>
        <translation>修改成功：%1。</translation>
    </message>
    <message>
        <source>The Modbus standard reserves addresses 248 to 255. Some masters cannot reach them.</source>
        <translation>地址 248～255 是 Modbus 标准的保留地址，有些主站无法访问。</translation>
    </message>
    <message>
        <source>Address %1 at %2</source>
        <translation>地址 %1，%2</translation>
    </message>
    <message>
        <source>Address %1</source>
        <translation>地址 %1</translation>
    </message>
    <message>
        <source>Unknown, but describes itself (%1)</source>
        <translation>未知型号，但带有自描述表（%1）</translation>
    </message>
    <message>
        <source>Unknown device</source>
        <translation>未知设备</translation>
    </message>
    <message>
        <source>One of: %1</source>
        <translation>以下之一：%1</translation>
    </message>
    <message>
        <source>Scan addresses up to 255, and every frame format.</source>
        <translation>把地址扫描到 255，并尝试所有数据格式。</translation>
    </message>
    <message>
        <source>Block %1.</source>
        <translation>数据块 %1。</translation>
    </message>
    <message>
        <source>Built from the module&apos;s own table of blocks, which gives no names, units or limits. Some blocks may be factory calibration.</source>
        <translation>根据模块自带的数据块表生成，表中没有名称、单位和范围。有些数据块可能是出厂校准数据。</translation>
    </message>
    <message>
        <source>There is already a model “%1”. Give this one another id.</source>
        <translation>已经有型号“%1”，请换一个 id。</translation>
    </message>
    <message>
        <source>The model “%1” is not known. “ferrule-cli models” lists the known ones.</source>
        <translation>未知型号“%1”。“ferrule-cli models”可列出已知型号。</translation>
    </message>
    <message>
        <source>A model needs at least one point.</source>
        <translation>一个型号至少需要一个点。</translation>
    </message>
    <message>
        <source>Each switch, from 1 to “count”, has one use at most.</source>
        <translation>从 1 到“count”的每个开关最多只能有一种用途。</translation>
    </message>
    <message>
        <source>Give one value for every position of the switches.</source>
        <translation>请为开关的每种组合各给出一个值。</translation>
    </message>
    <message>
        <source>One point must have no name: it is the channel&apos;s own value.</source>
        <translation>必须有一个点不带名称，它就是通道本身的值。</translation>
    </message>
    <message>
        <source>A model has at most %1 points.</source>
        <translation>一个型号最多有 %1 个点。</translation>
    </message>
    <message>
        <source>The %1 has no point “%2”.</source>
        <translation>%1 没有点“%2”。</translation>
    </message>
    <message>
        <source>The variable “%1” has no value.</source>
        <translation>变量“%1”没有值。</translation>
    </message>
    <message>
        <source>This runs past the last address, 65535.</source>
        <translation>超出了最大地址 65535。</translation>
    </message>
    <message>
        <source>This must name a point whose choices all have a range.</source>
        <translation>此处必须指定一个所有选项都带范围的点。</translation>
    </message>
    <message>
        <source>This must name a point and one of its choices.</source>
        <translation>此处必须指定一个点及其一个选项。</translation>
    </message>
    <message>
        <source>This kind of value does not suit the point.</source>
        <translation>这种值不适用于该点。</translation>
    </message>
    <message>
        <source>The type or role of a channel&apos;s own value does not fit the channel&apos;s kind.</source>
        <translation>通道本身的值，其类型或用途与通道种类不符。</translation>
    </message>
    <message>
        <source>%1 lies in the same register bits as %2.</source>
        <translation>%1 与 %2 占用了相同的寄存器位。</translation>
    </message>
    <message>
        <source>Bits run upwards from 0 to 15, for every channel.</source>
        <translation>每个通道的位都须在 0 到 15 之间，由低到高。</translation>
    </message>
    <message>
        <source>Coils and discrete inputs hold only the type “bool”.</source>
        <translation>线圈和离散输入只能使用“bool”类型。</translation>
    </message>
    <message>
        <source>Bits can be picked only from an integer or a switch of one register.</source>
        <translation>只能从单个寄存器的整数或开关量中取位。</translation>
    </message>
    <message>
        <source>Only text and versions take a number of registers.</source>
        <translation>只有文本和版本号才能指定寄存器数量。</translation>
    </message>
    <message>
        <source>The low end must be below the high end.</source>
        <translation>下限必须小于上限。</translation>
    </message>
    <message>
        <source>Choices need a number type.</source>
        <translation>选项需要数值类型。</translation>
    </message>
    <message>
        <source>A scale cannot be 0.</source>
        <translation>比例系数不能为 0。</translation>
    </message>
    <message>
        <source>Give one word for each register: %1.</source>
        <translation>请为每个寄存器各给出一个字，共 %1 个。</translation>
    </message>
    <message>
        <source>“on” and “off” go together, on a switch that has a register to itself.</source>
        <translation>“on”和“off”必须同时给出，且只用于独占一个寄存器的开关量。</translation>
    </message>
    <message>
        <source>Only live values and outputs are polled.</source>
        <translation>只有实时值和输出才会被轮询。</translation>
    </message>
    <message>
        <source>Line %1 was left out: %2</source>
        <translation>已略去第 %1 行：%2</translation>
    </message>
    <message>
        <source>No row describes a register.</source>
        <translation>没有任何一行描述寄存器。</translation>
    </message>
    <message>
        <source>“%1” is not an address.</source>
        <translation>“%1”不是地址。</translation>
    </message>
    <message>
        <source>Ferrule has no type “%1” for this table.</source>
        <translation>对于此数据区，Ferrule 没有“%1”类型。</translation>
    </message>
    <message>
        <source>The file describes these devices: %1.</source>
        <translation>文件描述了以下设备：%1。</translation>
    </message>
    <message>
        <source>%1 is not an address in PLC notation.</source>
        <translation>%1 不是 PLC 记法的地址。</translation>
    </message>
    <message>
        <source>%1 could be address %2 on the wire, or PLC notation for %3.</source>
        <translation>%1 可能是协议地址 %2，也可能是%3 的 PLC 记法。</translation>
    </message>
    <message>
        <source>%1 could be decimal or hexadecimal.</source>
        <translation>%1 可能是十进制，也可能是十六进制。</translation>
    </message>
    <message>
        <source>The end is before the start.</source>
        <translation>结束位置在起始位置之前。</translation>
    </message>
    <message>
        <source>Line %1: %2</source>
        <translation>第 %1 行：%2</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>地址</translation>
    </message>
    <message>
        <source>PLC address</source>
        <translation>PLC 地址</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Table</source>
        <translation>数据区</translation>
    </message>
    <message>
        <source>Access</source>
        <translation>读写</translation>
    </message>
    <message>
        <source>Data type</source>
        <translation>数据类型</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>单位</translation>
    </message>
    <message>
        <source>Scale</source>
        <translation>比例系数</translation>
    </message>
    <message>
        <source>Offset</source>
        <translation>偏移量</translation>
    </message>
    <message>
        <source>Count</source>
        <translation>数量</translation>
    </message>
    <message>
        <source>Byte order</source>
        <translation>字节顺序</translation>
    </message>
    <message>
        <source>Function codes</source>
        <translation>功能码</translation>
    </message>
    <message>
        <source>Note</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>Cancelled.</source>
        <translation>已取消。</translation>
    </message>
    <message>
        <source>Demo (simulated)</source>
        <translation>演示（仿真）</translation>
    </message>
    <message>
        <source>No port chosen</source>
        <translation>未选择端口</translation>
    </message>
    <message>
        <source>Address %1 is already in the list, as a %2.</source>
        <translation>列表中已有地址 %1，型号为 %2。</translation>
    </message>
    <message>
        <source>closed</source>
        <translation>已关闭</translation>
    </message>
    <message>
        <source>opening</source>
        <translation>正在打开</translation>
    </message>
    <message>
        <source>open</source>
        <comment>state of a port</comment>
        <translation>已打开</translation>
    </message>
    <message>
        <source>offline</source>
        <translation>离线</translation>
    </message>
    <message>
        <source>Some replies are garbled. Check termination, shielding and signal ground, or lower the baud rate.</source>
        <translation>部分应答是乱码。请检查终端电阻、屏蔽和信号地，或降低波特率。</translation>
    </message>
    <message>
        <source>Some requests get no answer. Look for a loose terminal or a weak supply, or lengthen the time-out.</source>
        <translation>部分请求没有应答。请检查端子是否松动、供电是否不足，或延长超时时间。</translation>
    </message>
    <message>
        <source>Replies do not match their requests. Lengthen the time-out, and look for another master.</source>
        <translation>应答与请求不符。请延长超时时间，并检查是否有另一个主站。</translation>
    </message>
    <message>
        <source>port closed</source>
        <translation>端口已关闭</translation>
    </message>
    <message>
        <source>not monitored</source>
        <translation>未监视</translation>
    </message>
    <message>
        <source>connecting</source>
        <translation>正在连接</translation>
    </message>
    <message>
        <source>online</source>
        <translation>在线</translation>
    </message>
    <message>
        <source>no answer</source>
        <translation>无应答</translation>
    </message>
    <message>
        <source>wrong model</source>
        <translation>型号不符</translation>
    </message>
    <message>
        <source>reply to “%1”</source>
        <translation>“%1”的应答</translation>
    </message>
    <message>
        <source>Digital inputs</source>
        <translation>开关量输入</translation>
    </message>
    <message>
        <source>Digital outputs</source>
        <translation>开关量输出</translation>
    </message>
    <message>
        <source>Analog inputs</source>
        <translation>模拟量输入</translation>
    </message>
    <message>
        <source>Analog outputs</source>
        <translation>模拟量输出</translation>
    </message>
    <message>
        <source>above %1, up to %2</source>
        <translation>大于 %1，不大于 %2</translation>
    </message>
    <message>
        <source>%1 to %2</source>
        <translation>%1～%2</translation>
    </message>
    <message>
        <source>above %1</source>
        <translation>大于 %1</translation>
    </message>
    <message>
        <source>at least %1</source>
        <translation>不小于 %1</translation>
    </message>
    <message>
        <source>at most %1</source>
        <translation>不大于 %1</translation>
    </message>
    <message>
        <source>%1 is out of range (%2).</source>
        <translation>%1 超出范围（%2）。</translation>
    </message>
    <message>
        <source>This is not a valid number.</source>
        <translation>这不是有效的数字。</translation>
    </message>
    <message>
        <source>Code %1 has no documented meaning.</source>
        <translation>文档中没有代码 %1 的含义。</translation>
    </message>
    <message>
        <source>Text cannot hold line breaks or other control characters.</source>
        <translation>文本中不能有换行或其他控制字符。</translation>
    </message>
    <message>
        <source>on</source>
        <translation>接通</translation>
    </message>
    <message>
        <source>off</source>
        <translation>断开</translation>
    </message>
    <message>
        <source>%1 (%2)</source>
        <translation>%1（%2）</translation>
    </message>
    <message>
        <source>unknown</source>
        <translation>未知</translation>
    </message>
    <message>
        <source>%1 (PLC %2)</source>
        <translation>%1（PLC %2）</translation>
    </message>
    <message>
        <source>%1, bit mask 0x%2</source>
        <translation>%1，位掩码 0x%2</translation>
    </message>
    <message>
        <source>%1: %2 → %3</source>
        <translation>%1：%2 → %3</translation>
    </message>
    <message>
        <source>Module</source>
        <translation>模块</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>值</translation>
    </message>
    <message>
        <source>These parameters are for the %1, not the %2.</source>
        <translation>这些参数属于 %1，不适用于 %2。</translation>
    </message>
    <message>
        <source>Exporting…</source>
        <translation>正在导出…</translation>
    </message>
    <message>
        <source>The recording is damaged or cut short.</source>
        <translation>记录文件已损坏或不完整。</translation>
    </message>
    <message>
        <source>This is not a Ferrule recording.</source>
        <translation>这不是 Ferrule 的记录文件。</translation>
    </message>
    <message>
        <source>The disk is full.</source>
        <translation>磁盘已满。</translation>
    </message>
    <message>
        <source>The recording cannot be read or written (%1). The disk may be full.</source>
        <translation>无法读写记录文件（%1）。磁盘可能已满。</translation>
    </message>
    <message>
        <source>±%1 % of span</source>
        <translation>量程的 ±%1 %</translation>
    </message>
    <message>
        <source>not stated</source>
        <translation>未注明</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>时间</translation>
    </message>
    <message>
        <source>%1, address %2</source>
        <translation>%1，地址 %2</translation>
    </message>
    <message>
        <source>Serial number</source>
        <translation>序列号</translation>
    </message>
    <message>
        <source>Technician</source>
        <translation>技术员</translation>
    </message>
    <message>
        <source>Reference instrument</source>
        <translation>标准仪器</translation>
    </message>
    <message>
        <source>Tolerance</source>
        <translation>允许误差</translation>
    </message>
    <message>
        <source>This is a loop check, not a calibration: the reference is not at least four times as accurate as the tolerance.</source>
        <translation>这是回路检查，不是校准：标准仪器的误差大于允许误差的四分之一。</translation>
    </message>
    <message>
        <source>Adjusted: %1.</source>
        <translation>已调整：%1。</translation>
    </message>
    <message>
        <source>Not adjusted.</source>
        <translation>未调整。</translation>
    </message>
    <message>
        <source>Coefficient</source>
        <translation>系数</translation>
    </message>
    <message>
        <source>Old value</source>
        <translation>原值</translation>
    </message>
    <message>
        <source>New value</source>
        <translation>新值</translation>
    </message>
    <message>
        <source>Point (%)</source>
        <translation>校准点（%）</translation>
    </message>
    <message>
        <source>Expected</source>
        <translation>期望值</translation>
    </message>
    <message>
        <source>Measured</source>
        <translation>测量值</translation>
    </message>
    <message>
        <source>Error (%)</source>
        <translation>误差（%）</translation>
    </message>
    <message>
        <source>Verdict</source>
        <translation>结论</translation>
    </message>
    <message>
        <source>unsettled</source>
        <translation>不稳定</translation>
    </message>
    <message>
        <source>clipped</source>
        <translation>已限幅</translation>
    </message>
    <message>
        <source>As found</source>
        <translation>调整前</translation>
    </message>
    <message>
        <source>As left</source>
        <translation>调整后</translation>
    </message>
    <message>
        <source>gain %1 %, offset %2 % of span</source>
        <translation>增益 %1 %，零点偏移为量程的 %2 %</translation>
    </message>
    <message>
        <source>An output&apos;s correction is kept in the project. It applies only to values sent from Ferrule, not to those from a PLC.</source>
        <translation>输出的修正量保存在工程中，只作用于 Ferrule 发出的值，不作用于 PLC 发出的值。</translation>
    </message>
    <message>
        <source>%1 (without termination)</source>
        <translation>%1（不含终端电阻）</translation>
    </message>
    <message>
        <source>Channel</source>
        <translation>通道</translation>
    </message>
    <message>
        <source>Check</source>
        <translation>对点结果</translation>
    </message>
    <message>
        <source>Latest calibration</source>
        <translation>最近一次校准</translation>
    </message>
    <message>
        <source>Fail-safe test</source>
        <translation>失效保护测试</translation>
    </message>
    <message>
        <source>Vendor</source>
        <translation>厂家</translation>
    </message>
    <message>
        <source>Settings read</source>
        <translation>参数读取时间</translation>
    </message>
    <message>
        <source>DIP switches</source>
        <translation>拨码开关</translation>
    </message>
    <message>
        <source>Port</source>
        <translation>端口</translation>
    </message>
    <message>
        <source>Summary</source>
        <translation>汇总</translation>
    </message>
    <message>
        <source>not checked</source>
        <translation>未对点</translation>
    </message>
    <message>
        <source>SIMULATED: no real module was measured.</source>
        <translation>仿真数据：没有测量任何真实模块。</translation>
    </message>
    <message>
        <source>No pseudo-terminal could be made at %1.</source>
        <translation>无法在 %1 创建伪终端。</translation>
    </message>
    <message>
        <source>This system has no pseudo-terminals. Use --listen to simulate on the network.</source>
        <translation>本系统没有伪终端。请用 --listen 在网络上仿真。</translation>
    </message>
    <message>
        <source>No simulated module has address %1.</source>
        <translation>没有地址为 %1 的仿真模块。</translation>
    </message>
    <message>
        <source>The event log cannot be written to %1.</source>
        <translation>无法把事件日志写入 %1。</translation>
    </message>
    <message>
        <source>The other bits of its register were not read.</source>
        <translation>未读到同一寄存器的其他位。</translation>
    </message>
    <message>
        <source>This value is protected: Ferrule never writes it.</source>
        <translation>此值受保护，Ferrule 从不写入。</translation>
    </message>
    <message>
        <source>Address and line settings are changed with “set-comm”, or on the Module tab.</source>
        <translation>地址和通讯设置请用“set-comm”或在“模块”页中修改。</translation>
    </message>
    <message>
        <source>Writing and reading back…</source>
        <translation>正在写入并回读…</translation>
    </message>
    <message>
        <source>Before a write to address %1 on %2</source>
        <translation>写入 %2 上的 %1 号模块之前</translation>
    </message>
    <message>
        <source>The write could not be read back. %1</source>
        <translation>写入后无法回读。%1</translation>
    </message>
    <message>
        <source>Waiting for the module to restart…</source>
        <translation>正在等待模块重启…</translation>
    </message>
    <message>
        <source>The module accepted the write, but the output has a pulse time and was off again before it could be read back.</source>
        <translation>模块接受了写入，但该输出设有脉冲时间，回读之前已经断开。</translation>
    </message>
    <message>
        <source>The output may have pulsed, so the write was not repeated.</source>
        <translation>该输出可能已经发出脉冲，因此没有重复写入。</translation>
    </message>
    <message>
        <source>The module accepted the write, but reads back %1.</source>
        <translation>模块接受了写入，但回读到的是 %1。</translation>
    </message>
    <message>
        <source>%1: %2 → %3 failed. %4</source>
        <translation>%1：%2 → %3 失败。%4</translation>
    </message>
    <message>
        <source>%1: %2 → %3, written and read back.</source>
        <translation>%1：%2 → %3，已写入并回读。</translation>
    </message>
    <message>
        <source>Only coils and holding registers can be written.</source>
        <translation>只有线圈和保持寄存器可以写入。</translation>
    </message>
    <message>
        <source>Function %1 cannot write %2.</source>
        <translation>功能码 %1 不能写%2。</translation>
    </message>
    <message>
        <source>PDU %1 was sent; it cannot be read back. Reply: %2</source>
        <translation>已发送 PDU %1，无法回读。应答：%2</translation>
    </message>
    <message>
        <source>%1: already %2.</source>
        <translation>%1：已经是 %2。</translation>
    </message>
    <message>
        <source>Channels</source>
        <translation>通道</translation>
    </message>
    <message>
        <source>Scaling</source>
        <translation>工程量换算</translation>
    </message>
    <message>
        <source>History</source>
        <translation>历史</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>类别</translation>
    </message>
    <message>
        <source>As found (%)</source>
        <translation>调整前（%）</translation>
    </message>
    <message>
        <source>As left (%)</source>
        <translation>调整后（%）</translation>
    </message>
    <message>
        <source>Drift (%)</source>
        <translation>漂移（%）</translation>
    </message>
    <message>
        <source>Scale…</source>
        <translation>设置换算…</translation>
    </message>
    <message>
        <source>Continue this run…</source>
        <translation>继续本次校准…</translation>
    </message>
    <message>
        <source>Calibrate…</source>
        <translation>校准…</translation>
    </message>
    <message>
        <source>History of the selected channels</source>
        <translation>所选通道的历史</translation>
    </message>
    <message>
        <source>Adjust</source>
        <translation>调整</translation>
    </message>
    <message>
        <source>Write</source>
        <translation>写入</translation>
    </message>
    <message>
        <source>Next</source>
        <translation>下一步</translation>
    </message>
    <message>
        <source>Correction</source>
        <translation>修正量</translation>
    </message>
    <message>
        <source>Result</source>
        <translation>结果</translation>
    </message>
    <message>
        <source>Calibrate %1</source>
        <translation>校准 %1</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>上一步</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>完成</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>关闭</translation>
    </message>
    <message>
        <source>Measure</source>
        <translation>测量</translation>
    </message>
    <message>
        <source>Point</source>
        <translation>点</translation>
    </message>
    <message>
        <source>The meter reads</source>
        <translation>仪表读数</translation>
    </message>
    <message>
        <source>The reference shows</source>
        <translation>标准仪器示值</translation>
    </message>
    <message>
        <source>Scale %1</source>
        <translation>%1 的工程量换算</translation>
    </message>
    <message>
        <source>Keep the earlier calibration: %1</source>
        <translation>保留之前的校准：%1</translation>
    </message>
    <message>
        <source>to</source>
        <translation>～</translation>
    </message>
    <message>
        <source>Resolution: %1 %2</source>
        <translation>分辨率：%1 %2</translation>
    </message>
    <message>
        <source>The module&apos;s result will be %1 to %2. Ferrule multiplies it by %3, and a PLC must do the same.</source>
        <translation>模块的结果将是 %1～%2。Ferrule 会把它乘以 %3，PLC 也必须这样做。</translation>
    </message>
    <message>
        <source>The calibration was made on another input type. Calibrate again.</source>
        <translation>校准是在另一种输入类型下进行的，请重新校准。</translation>
    </message>
    <message>
        <source>Parameters</source>
        <translation>参数</translation>
    </message>
    <message>
        <source>Parameter</source>
        <translation>参数</translation>
    </message>
    <message>
        <source>In the module</source>
        <translation>模块中的值</translation>
    </message>
    <message>
        <source>The module must be online for this.</source>
        <translation>此操作需要模块在线。</translation>
    </message>
    <message>
        <source>optional</source>
        <translation>可不填</translation>
    </message>
    <message>
        <source>Points (% of range)</source>
        <translation>校准点（量程的 %）</translation>
    </message>
    <message>
        <source>Tolerance (% of span)</source>
        <translation>允许误差（量程的 %）</translation>
    </message>
    <message>
        <source>Reference</source>
        <translation>标准器</translation>
    </message>
    <message>
        <source>The simulator&apos;s meter (automatic)</source>
        <translation>仿真器的仪表（自动）</translation>
    </message>
    <message>
        <source>The simulator&apos;s signal source (automatic)</source>
        <translation>仿真器的信号源（自动）</translation>
    </message>
    <message>
        <source>Wired to %1, %2 (automatic)</source>
        <translation>已接到 %1，%2（自动）</translation>
    </message>
    <message>
        <source>Tick at least one channel.</source>
        <translation>请至少勾选一个通道。</translation>
    </message>
    <message>
        <source>This drives outputs. Make sure that it is safe, and tick the box above.</source>
        <translation>此操作会驱动输出。请确认安全，然后勾选上面的复选框。</translation>
    </message>
    <message>
        <source>Simulator</source>
        <translation>仿真器</translation>
    </message>
    <message>
        <source>Terminals</source>
        <translation>端子</translation>
    </message>
    <message>
        <source>Terminal</source>
        <translation>端子</translation>
    </message>
    <message>
        <source>Checkout</source>
        <translation>对点</translation>
    </message>
    <message>
        <source>Pass</source>
        <translation>合格</translation>
    </message>
    <message>
        <source>Fail</source>
        <translation>不合格</translation>
    </message>
    <message>
        <source>Clear</source>
        <translation>清除</translation>
    </message>
    <message>
        <source>Automatic DO test</source>
        <translation>DO 自动测试</translation>
    </message>
    <message>
        <source>DI drives DO</source>
        <translation>DI 控制 DO</translation>
    </message>
    <message>
        <source>Timed pulse</source>
        <translation>定时脉冲</translation>
    </message>
    <message>
        <source>Steps on AO</source>
        <translation>AO 阶梯</translation>
    </message>
    <message>
        <source>Ramp on AO</source>
        <translation>AO 斜坡</translation>
    </message>
    <message>
        <source>Duration</source>
        <translation>持续时间</translation>
    </message>
    <message>
        <source>Rounds</source>
        <translation>轮数</translation>
    </message>
    <message>
        <source>From</source>
        <translation>起始值</translation>
    </message>
    <message>
        <source>To</source>
        <translation>终止值</translation>
    </message>
    <message>
        <source>Start…</source>
        <translation>开始…</translation>
    </message>
    <message>
        <source>Select a terminal in the list first.</source>
        <translation>请先在列表中选择一个端子。</translation>
    </message>
    <message>
        <source>Tick the terminals for this test first: %1.</source>
        <translation>请先勾选用于此测试的端子：%1。</translation>
    </message>
    <message>
        <source>This will drive: %1</source>
        <translation>将驱动：%1</translation>
    </message>
    <message>
        <source>Pass each input when it is triggered</source>
        <translation>输入被触发时自动判为合格</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>开始</translation>
    </message>
    <message>
        <source>Yes: pass</source>
        <translation>是：合格</translation>
    </message>
    <message>
        <source>No: fail</source>
        <translation>否：不合格</translation>
    </message>
    <message>
        <source>Type a number.</source>
        <translation>请输入数字。</translation>
    </message>
    <message>
        <source>All files</source>
        <translation>所有文件</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>Parameter files</source>
        <translation>参数文件</translation>
    </message>
    <message>
        <source>Projects</source>
        <translation>工程</translation>
    </message>
    <message>
        <source>Recordings</source>
        <translation>记录文件</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>进度</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>停止</translation>
    </message>
    <message>
        <source>Working…</source>
        <translation>正在处理…</translation>
    </message>
    <message>
        <source>Edit a descriptor</source>
        <translation>编辑描述文件</translation>
    </message>
    <message>
        <source>Add a point</source>
        <translation>添加点</translation>
    </message>
    <message>
        <source>Remove the point</source>
        <translation>删除点</translation>
    </message>
    <message>
        <source>Save</source>
        <translation>保存</translation>
    </message>
    <message>
        <source>The descriptor has changes that are not saved.</source>
        <translation>描述文件有未保存的更改。</translation>
    </message>
    <message>
        <source>Discard the edits</source>
        <translation>放弃修改</translation>
    </message>
    <message>
        <source>Model</source>
        <translation>型号</translation>
    </message>
    <message>
        <source>Baud rate</source>
        <translation>波特率</translation>
    </message>
    <message>
        <source>Saved to %1.</source>
        <translation>已保存到 %1。</translation>
    </message>
    <message>
        <source>“Add module” now lists it.</source>
        <translation>现在可以在“添加模块”中选择此型号。</translation>
    </message>
    <message>
        <source>This file describes a series of models. Edit it in a text editor; Ferrule reloads it when it is saved.</source>
        <translation>此文件描述的是一个系列的多个型号。请用文本编辑器修改，保存后 Ferrule 会自动重新加载。</translation>
    </message>
    <message>
        <source>Preview on</source>
        <translation>预览所用端口</translation>
    </message>
    <message>
        <source>Import a register table</source>
        <translation>导入寄存器表</translation>
    </message>
    <message>
        <source>Not chosen</source>
        <translation>未选择</translation>
    </message>
    <message>
        <source>Wire: 40001 is 40001</source>
        <translation>协议地址：40001 就是 40001</translation>
    </message>
    <message>
        <source>PLC: 40001 is holding register 0</source>
        <translation>PLC 记法：40001 是保持寄存器 0</translation>
    </message>
    <message>
        <source>Decimal</source>
        <translation>十进制</translation>
    </message>
    <message>
        <source>Hexadecimal</source>
        <translation>十六进制</translation>
    </message>
    <message>
        <source>Open a file…</source>
        <translation>打开文件…</translation>
    </message>
    <message>
        <source>Tables</source>
        <translation>表格</translation>
    </message>
    <message>
        <source>Paste cells</source>
        <translation>粘贴单元格</translation>
    </message>
    <message>
        <source>Device</source>
        <translation>设备</translation>
    </message>
    <message>
        <source>Addresses</source>
        <translation>地址</translation>
    </message>
    <message>
        <source>Number base</source>
        <translation>进制</translation>
    </message>
    <message>
        <source>(not used)</source>
        <translation>（不使用）</translation>
    </message>
    <message>
        <source>Column %1</source>
        <translation>第 %1 列</translation>
    </message>
    <message>
        <source>%1 is valid. Points: %2. %3</source>
        <translation>%1 有效，共 %2 个点。%3</translation>
    </message>
    <message>
        <source>Key</source>
        <translation>键名</translation>
    </message>
    <message>
        <source>Role</source>
        <translation>用途</translation>
    </message>
    <message>
        <source>live value</source>
        <translation>实时值</translation>
    </message>
    <message>
        <source>output</source>
        <translation>输出</translation>
    </message>
    <message>
        <source>parameter</source>
        <translation>参数</translation>
    </message>
    <message>
        <source>information</source>
        <translation>信息</translation>
    </message>
    <message>
        <source>communication</source>
        <translation>通讯</translation>
    </message>
    <message>
        <source>protected</source>
        <translation>受保护</translation>
    </message>
    <message>
        <source>Bits</source>
        <translation>位</translation>
    </message>
    <message>
        <source>Points</source>
        <translation>点</translation>
    </message>
    <message>
        <source>Ferrule manual</source>
        <translation>Ferrule 手册</translation>
    </message>
    <message>
        <source>Contents</source>
        <translation>目录</translation>
    </message>
    <message>
        <source>New address</source>
        <translation>新地址</translation>
    </message>
    <message>
        <source>New baud rate</source>
        <translation>新波特率</translation>
    </message>
    <message>
        <source>Change address or baud rate</source>
        <translation>修改地址或波特率</translation>
    </message>
    <message>
        <source>Change</source>
        <translation>修改</translation>
    </message>
    <message>
        <source>Frame format</source>
        <translation>数据格式</translation>
    </message>
    <message>
        <source>Termination</source>
        <translation>终端电阻</translation>
    </message>
    <message>
        <source>Switch %1: %2</source>
        <translation>拨码 %1：%2</translation>
    </message>
    <message>
        <source>%1–%2: %3</source>
        <translation>%1–%2：%3</translation>
    </message>
    <message>
        <source>LEDs</source>
        <translation>指示灯</translation>
    </message>
    <message>
        <source>Polling interval</source>
        <translation>轮询间隔</translation>
    </message>
    <message>
        <source>Alarm when it goes offline</source>
        <translation>离线时报警</translation>
    </message>
    <message>
        <source>In this project</source>
        <translation>在本工程中</translation>
    </message>
    <message>
        <source>I/O</source>
        <translation>I/O</translation>
    </message>
    <message>
        <source>Module information</source>
        <translation>模块信息</translation>
    </message>
    <message>
        <source>Change address or baud rate…</source>
        <translation>修改地址或波特率…</translation>
    </message>
    <message>
        <source>Address and baud rate</source>
        <translation>地址和波特率</translation>
    </message>
    <message>
        <source>%1 (stale)</source>
        <translation>%1（数据未更新）</translation>
    </message>
    <message>
        <source>Set</source>
        <translation>设置</translation>
    </message>
    <message>
        <source>Alarm on a broken loop or an over-range</source>
        <translation>断线或超量程时报警</translation>
    </message>
    <message>
        <source>Alarm when it changes</source>
        <translation>状态变化时报警</translation>
    </message>
    <message>
        <source>no alarm</source>
        <translation>不报警</translation>
    </message>
    <message>
        <source>High limit</source>
        <translation>上限</translation>
    </message>
    <message>
        <source>Low limit</source>
        <translation>下限</translation>
    </message>
    <message>
        <source>Hysteresis</source>
        <translation>回差</translation>
    </message>
    <message>
        <source>Alarm delay</source>
        <translation>报警延时</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>确定</translation>
    </message>
    <message>
        <source>Hysteresis cannot be negative.</source>
        <translation>回差不能为负。</translation>
    </message>
    <message>
        <source>pulses: %1</source>
        <translation>脉冲数：%1</translation>
    </message>
    <message>
        <source>writing…</source>
        <translation>正在写入…</translation>
    </message>
    <message>
        <source>Power</source>
        <translation>电源</translation>
    </message>
    <message>
        <source>Switches every digital output off, and takes every analog output to the low end of its range.</source>
        <translation>断开所有开关量输出，并把所有模拟量输出设到量程下限。</translation>
    </message>
    <message>
        <source>Other values</source>
        <translation>其他数值</translation>
    </message>
    <message>
        <source>Trend</source>
        <translation>趋势</translation>
    </message>
    <message>
        <source>Stop monitoring</source>
        <translation>停止监视</translation>
    </message>
    <message>
        <source>address %1</source>
        <translation>地址 %1</translation>
    </message>
    <message>
        <source>replies: %1 · errors: %2</source>
        <translation>应答：%1 · 错误：%2</translation>
    </message>
    <message>
        <source>Check again</source>
        <translation>重新检查</translation>
    </message>
    <message>
        <source>Unlock</source>
        <translation>解锁</translation>
    </message>
    <message>
        <source>Acknowledge</source>
        <translation>确认</translation>
    </message>
    <message>
        <source>%1 (protected, never written)</source>
        <translation>%1（受保护，从不写入）</translation>
    </message>
    <message>
        <source>Filter preview of %1: blue as read, orange filtered</source>
        <translation>%1 的滤波预览：蓝色为读数，橙色为滤波后</translation>
    </message>
    <message>
        <source>Delay: %1 ms at %2 samples a second.</source>
        <translation>延迟：%1 ms（每秒采样 %2 次）。</translation>
    </message>
    <message>
        <source>raw %1</source>
        <translation>原始值 %1</translation>
    </message>
    <message>
        <source>Note for the file</source>
        <translation>文件备注</translation>
    </message>
    <message>
        <source>Read from module</source>
        <translation>从模块读取</translation>
    </message>
    <message>
        <source>Some edits have not been written to the module.</source>
        <translation>有些修改还没有写入模块。</translation>
    </message>
    <message>
        <source>Keep the edits</source>
        <translation>保留修改</translation>
    </message>
    <message>
        <source>Write to module…</source>
        <translation>写入模块…</translation>
    </message>
    <message>
        <source>Compare with file…</source>
        <translation>与文件比较…</translation>
    </message>
    <message>
        <source>Compare with file</source>
        <translation>与文件比较</translation>
    </message>
    <message>
        <source>Copy to all channels</source>
        <translation>复制到所有通道</translation>
    </message>
    <message>
        <source>Load parameters…</source>
        <translation>加载参数…</translation>
    </message>
    <message>
        <source>Load parameters</source>
        <translation>加载参数</translation>
    </message>
    <message>
        <source>Save parameters…</source>
        <translation>保存参数…</translation>
    </message>
    <message>
        <source>Save parameters</source>
        <translation>保存参数</translation>
    </message>
    <message>
        <source>Factory defaults</source>
        <translation>出厂默认值</translation>
    </message>
    <message>
        <source>Undo</source>
        <translation>撤销</translation>
    </message>
    <message>
        <source>Redo</source>
        <translation>重做</translation>
    </message>
    <message>
        <source>Byte layout</source>
        <translation>字节排列</translation>
    </message>
    <message>
        <source>Undo a write…</source>
        <translation>撤销写入…</translation>
    </message>
    <message>
        <source>Write to %1</source>
        <translation>写入 %1</translation>
    </message>
    <message>
        <source>Saved at %1.</source>
        <translation>保存于 %1。</translation>
    </message>
    <message>
        <source>Serial number: %1.</source>
        <translation>序列号：%1。</translation>
    </message>
    <message>
        <source>Your edits are neither written nor saved.</source>
        <translation>您的修改既未写入，也未保存。</translation>
    </message>
    <message>
        <source>There is nothing to save yet. Read the module, or start from the factory defaults.</source>
        <translation>还没有可保存的内容。请先读取模块，或从出厂默认值开始。</translation>
    </message>
    <message>
        <source>Parameters with no value were left out: %1.</source>
        <translation>已略去没有值的参数：%1。</translation>
    </message>
    <message>
        <source>In the file</source>
        <translation>文件中的值</translation>
    </message>
    <message>
        <source>No parameters of this module have been written from this computer.</source>
        <translation>本机没有写入过此模块的参数。</translation>
    </message>
    <message>
        <source>Undo a write</source>
        <translation>撤销写入</translation>
    </message>
    <message>
        <source>Load</source>
        <translation>加载</translation>
    </message>
    <message>
        <source>Reading…</source>
        <translation>正在读取…</translation>
    </message>
    <message>
        <source>Not read from a module.</source>
        <translation>未从模块读取。</translation>
    </message>
    <message>
        <source>Edits not written (✎): %1.</source>
        <translation>未写入的修改（✎）：%1 处。</translation>
    </message>
    <message>
        <source>Back up every module</source>
        <translation>备份所有模块</translation>
    </message>
    <message>
        <source>Restore from the backup</source>
        <translation>从备份恢复</translation>
    </message>
    <message>
        <source>The project has no %1.</source>
        <translation>工程中没有 %1。</translation>
    </message>
    <message>
        <source>The project has no such modules.</source>
        <translation>工程中没有这样的模块。</translation>
    </message>
    <message>
        <source>Done: %1. Failed: %2.</source>
        <translation>完成：%1。失败：%2。</translation>
    </message>
    <message>
        <source>The backup is part of the project: save the project to keep it.</source>
        <translation>备份是工程的一部分，请保存工程以保留备份。</translation>
    </message>
    <message>
        <source>Nothing has been written yet.</source>
        <translation>尚未写入任何内容。</translation>
    </message>
    <message>
        <source>Replace %1</source>
        <translation>更换 %1</translation>
    </message>
    <message>
        <source>The new module is in place, and its parameters have been read back.</source>
        <translation>新模块已就位，参数已回读确认。</translation>
    </message>
    <message>
        <source>Bench mode for the %1</source>
        <translation>%1 的批量配置</translation>
    </message>
    <message>
        <source>Overview</source>
        <translation>总览</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>语言</translation>
    </message>
    <message>
        <source>Save as %1…</source>
        <translation>另存为 %1…</translation>
    </message>
    <message>
        <source>Project note</source>
        <translation>工程备注</translation>
    </message>
    <message>
        <source>Find modules</source>
        <translation>查找模块</translation>
    </message>
    <message>
        <source>Every baud rate</source>
        <translation>所有波特率</translation>
    </message>
    <message>
        <source>Only %1</source>
        <translation>仅 %1</translation>
    </message>
    <message>
        <source>Scan again</source>
        <translation>重新扫描</translation>
    </message>
    <message>
        <source>Modules</source>
        <translation>模块</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>打开</translation>
    </message>
    <message>
        <source>Add all</source>
        <translation>全部添加</translation>
    </message>
    <message>
        <source>Ranges or a list, from 1 to 255: 1-31, 100, 200-210</source>
        <translation>范围或列表，1～255，例如：1-31, 100, 200-210</translation>
    </message>
    <message>
        <source>About %1 s left on this port.</source>
        <translation>此端口还需约 %1 秒。</translation>
    </message>
    <message>
        <source>There is no serial port. Plug in an RS-485 adapter, or type a port&apos;s name in the main window.</source>
        <translation>没有串口。请插入 RS-485 转换器，或在主窗口中输入端口名。</translation>
    </message>
    <message>
        <source>No module was found.</source>
        <translation>没有找到模块。</translation>
    </message>
    <message>
        <source>The scan is complete. Modules: %1.</source>
        <translation>扫描完成，共 %1 个模块。</translation>
    </message>
    <message>
        <source>Which model?</source>
        <translation>是哪个型号？</translation>
    </message>
    <message>
        <source>These models look the same on the bus. Which is on the label of the module at address %1?</source>
        <translation>这些型号在总线上无法区分。请查看 %1 号模块的铭牌，选择对应的型号。</translation>
    </message>
    <message>
        <source>Every frame format</source>
        <translation>所有数据格式</translation>
    </message>
    <message>
        <source>Every port</source>
        <translation>所有端口</translation>
    </message>
    <message>
        <source>Your own descriptors</source>
        <translation>您自己的描述文件</translation>
    </message>
    <message>
        <source>Electrical data</source>
        <translation>电气参数</translation>
    </message>
    <message>
        <source>Model, vendor or words such as relay</source>
        <translation>型号、厂家或“继电器”等关键词</translation>
    </message>
    <message>
        <source>Add a module</source>
        <translation>添加模块</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>搜索</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>添加</translation>
    </message>
    <message>
        <source>Retries</source>
        <translation>重试次数</translation>
    </message>
    <message>
        <source>Port options</source>
        <translation>端口选项</translation>
    </message>
    <message>
        <source>Share this bus over Modbus TCP</source>
        <translation>通过 Modbus TCP 共享此总线</translation>
    </message>
    <message>
        <source>Let other computers connect</source>
        <translation>允许其他计算机连接</translation>
    </message>
    <message>
        <source>Allow writes</source>
        <translation>允许写入</translation>
    </message>
    <message>
        <source>TCP port</source>
        <translation>TCP 端口</translation>
    </message>
    <message>
        <source>Modbus TCP has no password. With both boxes ticked, anyone on the network can switch the outputs.</source>
        <translation>Modbus TCP 没有密码。两项都勾选后，网络上的任何人都能操作输出。</translation>
    </message>
    <message>
        <source>Share %1</source>
        <translation>共享 %1</translation>
    </message>
    <message>
        <source>Read-only</source>
        <translation>只读</translation>
    </message>
    <message>
        <source>Add module…</source>
        <translation>添加模块…</translation>
    </message>
    <message>
        <source>Remove from the list</source>
        <translation>从列表中移除</translation>
    </message>
    <message>
        <source>Open a port first.</source>
        <translation>请先打开端口。</translation>
    </message>
    <message>
        <source>Select a module in the list first.</source>
        <translation>请先在列表中选择一个模块。</translation>
    </message>
    <message>
        <source>Address %1 was not added to the project. %2</source>
        <translation>地址 %1 未加入工程。%2</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>移除</translation>
    </message>
    <message>
        <source>shared on %1:%2</source>
        <translation>已共享于 %1:%2</translation>
    </message>
    <message>
        <source>● recording to %1</source>
        <translation>● 正在记录到 %1</translation>
    </message>
    <message>
        <source>This is the demo: every module and value is simulated.</source>
        <translation>这是演示：所有模块和数值都是仿真的。</translation>
    </message>
    <message>
        <source>&amp;Descriptors</source>
        <translation>描述文件(&amp;D)</translation>
    </message>
    <message>
        <source>Import a register table…</source>
        <translation>导入寄存器表…</translation>
    </message>
    <message>
        <source>New descriptor…</source>
        <translation>新建描述文件…</translation>
    </message>
    <message>
        <source>Edit a descriptor…</source>
        <translation>编辑描述文件…</translation>
    </message>
    <message>
        <source>Descriptors</source>
        <translation>描述文件</translation>
    </message>
    <message>
        <source>Show the descriptor folder</source>
        <translation>打开描述文件夹</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>帮助(&amp;H)</translation>
    </message>
    <message>
        <source>Manual</source>
        <translation>手册</translation>
    </message>
    <message>
        <source>About Ferrule</source>
        <translation>关于 Ferrule</translation>
    </message>
    <message>
        <source>Finds, monitors, configures and calibrates Modbus I/O modules.</source>
        <translation>查找、监视、配置和校准 Modbus I/O 模块。</translation>
    </message>
    <message>
        <source>Free software under the GNU GPL, version 3 or later, with no warranty. Built on Qt and QCustomPlot.</source>
        <translation>本程序是自由软件，依据 GNU GPL 第 3 版或更新版本发布，不提供任何担保。基于 Qt 和 QCustomPlot。</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>文件(&amp;F)</translation>
    </message>
    <message>
        <source>New project</source>
        <translation>新建工程</translation>
    </message>
    <message>
        <source>Recent projects</source>
        <translation>最近的工程</translation>
    </message>
    <message>
        <source>Save the project</source>
        <translation>保存工程</translation>
    </message>
    <message>
        <source>Save the project as…</source>
        <translation>工程另存为…</translation>
    </message>
    <message>
        <source>Start or stop recording…</source>
        <translation>开始或停止记录…</translation>
    </message>
    <message>
        <source>Open a recording…</source>
        <translation>打开记录文件…</translation>
    </message>
    <message>
        <source>Open a recording</source>
        <translation>打开记录文件</translation>
    </message>
    <message>
        <source>Quit</source>
        <translation>退出</translation>
    </message>
    <message>
        <source>&amp;Bus</source>
        <translation>总线(&amp;B)</translation>
    </message>
    <message>
        <source>Open every port</source>
        <translation>打开所有端口</translation>
    </message>
    <message>
        <source>Share over Modbus TCP…</source>
        <translation>通过 Modbus TCP 共享…</translation>
    </message>
    <message>
        <source>Try the demo</source>
        <translation>试用演示</translation>
    </message>
    <message>
        <source>&amp;Project</source>
        <translation>工程(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>视图(&amp;V)</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>浅色</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>深色</translation>
    </message>
    <message>
        <source>alarm</source>
        <translation>报警</translation>
    </message>
    <message>
        <source>Searches the chosen port at every baud rate. It only reads.</source>
        <translation>以所有波特率搜索所选端口，只读不写。</translation>
    </message>
    <message>
        <source>Add a module by hand</source>
        <translation>手动添加模块</translation>
    </message>
    <message>
        <source>If you know its model and address, or have no module connected.</source>
        <translation>适用于已知型号和地址，或还没有连接模块的情况。</translation>
    </message>
    <message>
        <source>Five simulated modules; no hardware is needed.</source>
        <translation>五个仿真模块，无需硬件。</translation>
    </message>
    <message>
        <source>Plug in an RS-485 adapter and choose its port above.</source>
        <translation>请插入 RS-485 转换器，并在上方选择它的端口。</translation>
    </message>
    <message>
        <source>COM3, /dev/ttyUSB0, tcp://…</source>
        <translation>COM3、/dev/ttyUSB0、tcp://…</translation>
    </message>
    <message>
        <source>Close the port</source>
        <translation>关闭端口</translation>
    </message>
    <message>
        <source>Change the port&apos;s settings</source>
        <translation>更改端口设置</translation>
    </message>
    <message>
        <source>Close port</source>
        <translation>关闭端口</translation>
    </message>
    <message>
        <source>Open port</source>
        <translation>打开端口</translation>
    </message>
    <message>
        <source>project</source>
        <translation>工程</translation>
    </message>
    <message>
        <source>The project has changes that are not saved.</source>
        <translation>工程有未保存的更改。</translation>
    </message>
    <message>
        <source>Quit anyway</source>
        <translation>仍要退出</translation>
    </message>
    <message>
        <source>Function 5 or 6 for one value</source>
        <translation>单个值用功能码 5 或 6</translation>
    </message>
    <message>
        <source>Always function 15 or 16</source>
        <translation>始终用功能码 15 或 16</translation>
    </message>
    <message>
        <source>Registers</source>
        <translation>寄存器</translation>
    </message>
    <message>
        <source>Hex address</source>
        <translation>十六进制地址</translation>
    </message>
    <message>
        <source>Words</source>
        <translation>原始数据</translation>
    </message>
    <message>
        <source>As on the wire, counting from 0: 30000 or 0x0300. PLC notation is shown in the table.</source>
        <translation>协议地址，从 0 算起，如 30000 或 0x0300。PLC 记法显示在表格中。</translation>
    </message>
    <message>
        <source>separated by spaces</source>
        <translation>用空格分隔</translation>
    </message>
    <message>
        <source>The function code and its data, in hex. The address and the checksum are added.</source>
        <translation>十六进制的功能码和数据。地址和校验码会自动添加。</translation>
    </message>
    <message>
        <source>Read</source>
        <translation>读取</translation>
    </message>
    <message>
        <source>Write…</source>
        <translation>写入…</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>发送</translation>
    </message>
    <message>
        <source>Module address</source>
        <translation>模块地址</translation>
    </message>
    <message>
        <source>Make a descriptor…</source>
        <translation>生成描述文件…</translation>
    </message>
    <message>
        <source>Values</source>
        <translation>数值</translation>
    </message>
    <message>
        <source>%1: written and read back.</source>
        <translation>%1：已写入并回读。</translation>
    </message>
    <message>
        <source>Reply at %1: %2</source>
        <translation>%1 的应答：%2</translation>
    </message>
    <message>
        <source>Repeat</source>
        <translation>重复</translation>
    </message>
    <message>
        <source>write</source>
        <translation>写入</translation>
    </message>
    <message>
        <source>failed write</source>
        <translation>写入失败</translation>
    </message>
    <message>
        <source>notice</source>
        <translation>提示</translation>
    </message>
    <message>
        <source>note</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>Events</source>
        <translation>事件</translation>
    </message>
    <message>
        <source>Event</source>
        <translation>事件</translation>
    </message>
    <message>
        <source>Show the log files</source>
        <translation>打开日志文件夹</translation>
    </message>
    <message>
        <source>Health</source>
        <translation>通讯质量</translation>
    </message>
    <message>
        <source>Replies</source>
        <translation>应答</translation>
    </message>
    <message>
        <source>Time-outs</source>
        <translation>超时</translation>
    </message>
    <message>
        <source>Bad checksums</source>
        <translation>校验错误</translation>
    </message>
    <message>
        <source>Other errors</source>
        <translation>其他错误</translation>
    </message>
    <message>
        <source>Mean / worst ms</source>
        <translation>平均 / 最长 ms</translation>
    </message>
    <message>
        <source>Advice</source>
        <translation>建议</translation>
    </message>
    <message>
        <source>Reset</source>
        <translation>清零</translation>
    </message>
    <message>
        <source>Alarms</source>
        <translation>报警</translation>
    </message>
    <message>
        <source>Alarm</source>
        <translation>报警</translation>
    </message>
    <message>
        <source>Acknowledge all</source>
        <translation>全部确认</translation>
    </message>
    <message>
        <source>Traffic</source>
        <translation>报文</translation>
    </message>
    <message>
        <source>Direction</source>
        <translation>方向</translation>
    </message>
    <message>
        <source>Bytes</source>
        <translation>字节</translation>
    </message>
    <message>
        <source>Round trip</source>
        <translation>往返时间</translation>
    </message>
    <message>
        <source>Meaning</source>
        <translation>含义</translation>
    </message>
    <message>
        <source>Words or bytes, such as “address 3” or “01 03”</source>
        <translation>文字或字节，如“地址 3”或“01 03”</translation>
    </message>
    <message>
        <source>Export as CSV</source>
        <translation>导出为 CSV</translation>
    </message>
    <message>
        <source>Filter</source>
        <translation>筛选</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>复制</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>导出…</translation>
    </message>
    <message>
        <source>→ sent</source>
        <translation>→ 发送</translation>
    </message>
    <message>
        <source>✕ nothing</source>
        <translation>✕ 无应答</translation>
    </message>
    <message>
        <source>← received</source>
        <translation>← 接收</translation>
    </message>
    <message>
        <source>Errors only</source>
        <translation>仅错误</translation>
    </message>
    <message>
        <source>Pause</source>
        <translation>暂停</translation>
    </message>
    <message>
        <source>Everything</source>
        <translation>全部</translation>
    </message>
    <message>
        <source>Local time, as spreadsheets read it</source>
        <translation>本地时间，电子表格可直接识别</translation>
    </message>
    <message>
        <source>ISO 8601, with the offset from UTC</source>
        <translation>ISO 8601，带 UTC 时差</translation>
    </message>
    <message>
        <source>Range</source>
        <translation>范围</translation>
    </message>
    <message>
        <source>Saved to %1. Rows: %2.</source>
        <translation>已保存到 %1，共 %2 行。</translation>
    </message>
    <message>
        <source>Stop recording</source>
        <translation>停止记录</translation>
    </message>
    <message>
        <source>Add a note</source>
        <translation>添加备注</translation>
    </message>
    <message>
        <source>Record</source>
        <translation>记录</translation>
    </message>
    <message>
        <source>Minimum</source>
        <translation>最小值</translation>
    </message>
    <message>
        <source>Maximum</source>
        <translation>最大值</translation>
    </message>
    <message>
        <source>Mean</source>
        <translation>平均值</translation>
    </message>
    <message>
        <source>Deviation</source>
        <translation>标准差</translation>
    </message>
    <message>
        <source>10 s</source>
        <translation>10 秒</translation>
    </message>
    <message>
        <source>1 min</source>
        <translation>1 分钟</translation>
    </message>
    <message>
        <source>1 h</source>
        <translation>1 小时</translation>
    </message>
    <message>
        <source>8 h</source>
        <translation>8 小时</translation>
    </message>
    <message>
        <source>24 h</source>
        <translation>24 小时</translation>
    </message>
    <message>
        <source>Click for cursor A, right-click for B; drag to move, wheel to zoom.</source>
        <translation>左键放置游标 A，右键放置 B；拖动平移，滚轮缩放。</translation>
    </message>
    <message>
        <source>Export the picture</source>
        <translation>导出图片</translation>
    </message>
    <message>
        <source>Follow</source>
        <translation>跟随</translation>
    </message>
    <message>
        <source>Write a parameter file to the module.</source>
        <translation>把参数文件写入模块。</translation>
    </message>
    <message>
        <source>Write a parameter file to every module of its model in a project.</source>
        <translation>把参数文件写入工程中该型号的所有模块。</translation>
    </message>
    <message>
        <source>Read every module&apos;s parameters into the project.</source>
        <translation>把所有模块的参数读入工程。</translation>
    </message>
    <message>
        <source>Correct an analog input from two or more points.</source>
        <translation>根据两个或更多的点校准模拟量输入。</translation>
    </message>
    <message>
        <source>Check a descriptor.</source>
        <translation>检查描述文件。</translation>
    </message>
    <message>
        <source>Compare every module with its backup.</source>
        <translation>把所有模块与其备份比较。</translation>
    </message>
    <message>
        <source>Compare the module with a parameter file.</source>
        <translation>把模块与参数文件比较。</translation>
    </message>
    <message>
        <source>“%1” is not a time such as 2026-03-01T08:30:00.</source>
        <translation>“%1”不是 2026-03-01T08:30:00 这样的时间。</translation>
    </message>
    <message>
        <source>The output would replace the input. Give it another name.</source>
        <translation>输出文件会覆盖输入文件，请换一个名称。</translation>
    </message>
    <message>
        <source>Write a recording as CSV.</source>
        <translation>把记录文件导出为 CSV。</translation>
    </message>
    <message>
        <source>assumed</source>
        <translation>未经实物验证</translation>
    </message>
    <message>
        <source>List the models that Ferrule knows.</source>
        <translation>列出 Ferrule 已知的型号。</translation>
    </message>
    <message>
        <source>The %1 has no live points. Name the keys to monitor.</source>
        <translation>%1 没有实时点。请指定要监视的键名。</translation>
    </message>
    <message>
        <source>Print live values, a line for each cycle.</source>
        <translation>输出实时值，每个周期一行。</translation>
    </message>
    <message>
        <source>Read the live I/O of every module of a project.</source>
        <translation>读取工程中所有模块的实时 I/O。</translation>
    </message>
    <message>
        <source>Too few or too many arguments.</source>
        <translation>参数太少或太多。</translation>
    </message>
    <message>
        <source>The project has no module at address %1.</source>
        <translation>工程中没有地址为 %1 的模块。</translation>
    </message>
    <message>
        <source>Write every module&apos;s backup to it.</source>
        <translation>把各模块的备份写回模块。</translation>
    </message>
    <message>
        <source>Save the module&apos;s parameters to a file.</source>
        <translation>把模块的参数保存到文件。</translation>
    </message>
    <message>
        <source>Scanning %1…</source>
        <translation>正在扫描 %1…</translation>
    </message>
    <message>
        <source>Find and identify modules. It only reads.</source>
        <translation>查找并识别模块，只读不写。</translation>
    </message>
    <message>
        <source>The snapshot of %1: %2</source>
        <translation>%1 的快照：%2</translation>
    </message>
    <message>
        <source>Write outputs and parameters, and read them back.</source>
        <translation>写入输出和参数，并回读确认。</translation>
    </message>
    <message>
        <source>There is no such folder.</source>
        <translation>文件夹不存在。</translation>
    </message>
    <message>
        <source>Usage: ferrule-cli %1 %2</source>
        <translation>用法：ferrule-cli %1 %2</translation>
    </message>
    <message>
        <source>“ferrule-cli COMMAND --help” tells more. TARGET is --port PORT --address A [--model ID].</source>
        <translation>详情见“ferrule-cli COMMAND --help”。TARGET 即 --port PORT --address A [--model ID]。</translation>
    </message>
    <message>
        <source>“%1” does not take --%2.</source>
        <translation>“%1”不接受 --%2。</translation>
    </message>
    <message>
        <source>No command is given.</source>
        <translation>未给出命令。</translation>
    </message>
    <message>
        <source>There is no command “%1”.</source>
        <translation>没有“%1”这个命令。</translation>
    </message>
    <message>
        <source>“ferrule-cli --help” lists the commands.</source>
        <translation>“ferrule-cli --help”可列出所有命令。</translation>
    </message>
    <message>
        <source>The module is one of %1, which have the same registers.</source>
        <translation>模块是 %1 之一，它们的寄存器相同。</translation>
    </message>
    <message>
        <source>Show this help.</source>
        <translation>显示本帮助。</translation>
    </message>
    <message>
        <source>Show the version.</source>
        <translation>显示版本。</translation>
    </message>
    <message>
        <source>Print JSON in place of a table.</source>
        <translation>输出 JSON 而不是表格。</translation>
    </message>
    <message>
        <source>The language of messages.</source>
        <translation>提示信息的语言。</translation>
    </message>
    <message>
        <source>Refuse every write.</source>
        <translation>拒绝所有写入。</translation>
    </message>
    <message>
        <source>The module&apos;s address.</source>
        <translation>模块的地址。</translation>
    </message>
    <message>
        <source>The module&apos;s model. Without it the module is identified.</source>
        <translation>模块的型号。省略时自动识别。</translation>
    </message>
    <message>
        <source>The frame format.</source>
        <translation>数据格式。</translation>
    </message>
    <message>
        <source>Set the DTR line.</source>
        <translation>设置 DTR 信号。</translation>
    </message>
    <message>
        <source>Set the RTS line.</source>
        <translation>设置 RTS 信号。</translation>
    </message>
    <message>
        <source>The time from one cycle to the next; 0 is as fast as the bus goes.</source>
        <translation>两个周期之间的间隔；0 表示以总线的最快速度。</translation>
    </message>
    <message>
        <source>Also record to this file, or continue it.</source>
        <translation>同时记录到此文件；文件已存在则续写。</translation>
    </message>
    <message>
        <source>A note to keep in the file.</source>
        <translation>保存在文件中的备注。</translation>
    </message>
    <message>
        <source>The module&apos;s name in the project.</source>
        <translation>模块在工程中的名称。</translation>
    </message>
    <message>
        <source>Show what would change, and write nothing.</source>
        <translation>只显示将要更改的内容，不写入。</translation>
    </message>
    <message>
        <source>A reading and its true value. Give two or more.</source>
        <translation>一个读数及其标准值。请给出两个或更多。</translation>
    </message>
    <message>
        <source>Addresses, as ranges or a list.</source>
        <translation>地址，可以是范围或列表。</translation>
    </message>
    <message>
        <source>The byte order: abcd, cdab, badc or dcba.</source>
        <translation>字节顺序：abcd、cdab、badc 或 dcba。</translation>
    </message>
    <message>
        <source>The write function: 5, 6, 15 or 16.</source>
        <translation>写功能码：5、6、15 或 16。</translation>
    </message>
    <message>
        <source>The character between cells.</source>
        <translation>单元格之间的分隔符。</translation>
    </message>
    <message>
        <source>The decimal mark.</source>
        <translation>小数符号。</translation>
    </message>
    <message>
        <source>A fixed path that leads to the pseudo-terminal.</source>
        <translation>指向伪终端的固定路径。</translation>
    </message>
    <message>
        <source>Serve on the network in place of a pseudo-terminal.</source>
        <translation>在网络上提供服务，而不使用伪终端。</translation>
    </message>
    <message>
        <source>A fault on the line, always or with a chance from 0 to 1.</source>
        <translation>线路故障，始终发生或按 0 到 1 的概率发生。</translation>
    </message>
    <message>
        <source>Give the analog inputs moving signals.</source>
        <translation>让模拟量输入的信号不断变化。</translation>
    </message>
    <message>
        <source>The new model&apos;s id.</source>
        <translation>新型号的 id。</translation>
    </message>
    <message>
        <source>Which column, counting from 1, holds a field; 0 for none.</source>
        <translation>某字段在第几列（从 1 算起）；0 表示没有。</translation>
    </message>
    <message>
        <source>Never written from a file: %1.</source>
        <translation>从不由文件写入：%1。</translation>
    </message>
    <message>
        <source>Open on a simulated bus of five modules.</source>
        <translation>打开带五个模块的仿真总线。</translation>
    </message>
    <message>
        <source>Write parameters to many modules</source>
        <translation>向多个模块写入参数</translation>
    </message>
    <message>
        <source>%1 is %2</source>
        <translation>%1 为 %2</translation>
    </message>
    <message>
        <source>Write by another program to address %1</source>
        <translation>其他程序写入 %1 号模块</translation>
    </message>
    <message>
        <source>The file cannot be removed.</source>
        <translation>无法删除该文件。</translation>
    </message>
    <message>
        <source>“%1” has ended.</source>
        <translation>“%1”已结束。</translation>
    </message>
    <message>
        <source>%1 was %2</source>
        <translation>%1 原为 %2</translation>
    </message>
    <message>
        <source>Write to address %1</source>
        <translation>写入 %1 号模块</translation>
    </message>
    <message>
        <source>%1 is about to be sent.</source>
        <translation>即将发送 %1。</translation>
    </message>
    <message>
        <source>Kept as it is: %1</source>
        <translation>保持现状：%1</translation>
    </message>
    <message>
        <source>Leave the calibration</source>
        <translation>退出校准</translation>
    </message>
    <message>
        <source>Decide later</source>
        <translation>稍后处理</translation>
    </message>
    <message>
        <source>Repeating write to address %1</source>
        <translation>重复写入 %1 号模块</translation>
    </message>
    <message>
        <source>no result</source>
        <translation>无结果</translation>
    </message>
    <message>
        <source>Give --put-back or --keep, not both.</source>
        <translation>--put-back 和 --keep 只能选一个。</translation>
    </message>
    <message>
        <source>“ferrule-cli owed --put-back” writes the old values; “ferrule-cli owed --keep” accepts the present ones.</source>
        <translation>“ferrule-cli owed --put-back”写回原值；“ferrule-cli owed --keep”保持现状。</translation>
    </message>
    <message>
        <source>not known now</source>
        <translation>当前状态未知</translation>
    </message>
    <message>
        <source>The model could not be confirmed.</source>
        <translation>无法确认型号。</translation>
    </message>
    <message>
        <source>polling paused</source>
        <translation>轮询暂停</translation>
    </message>
    <message>
        <source>You have switched these outputs on, and they will stay on:</source>
        <translation>您操作过以下输出，之后不会自动复位：</translation>
    </message>
    <message>
        <source>Quit Ferrule</source>
        <translation>确认退出</translation>
    </message>
    <message>
        <source>More…</source>
        <translation>详情…</translation>
    </message>
    <message>
        <source>Message</source>
        <translation>消息</translation>
    </message>
    <message>
        <source>Drag the handle and let go to write. After a key or a click on the track, press Enter.</source>
        <translation>拖动滑块并松开即写入。用按键或点击滑槽调整后，请按回车。</translation>
    </message>
    <message>
        <source>%1: %2 (%3)</source>
        <translation>%1 的 %2（%3）</translation>
    </message>
    <message>
        <source>Test of %1</source>
        <translation>测试 %1</translation>
    </message>
    <message>
        <source>Now</source>
        <translation>当前值</translation>
    </message>
    <message>
        <source>%1 is not sent yet. Press Enter to send it.</source>
        <translation>%1 尚未发送，按回车发送。</translation>
    </message>
    <message>
        <source>Nothing was sent.</source>
        <translation>未发送。</translation>
    </message>
    <message>
        <source>Save and quit</source>
        <translation>保存并退出</translation>
    </message>
    <message>
        <source>The picture cannot be made. The disk that holds temporary files may be full.</source>
        <translation>无法生成图片，存放临时文件的磁盘可能已满。</translation>
    </message>
    <message>
        <source>The recording %1 was interrupted.</source>
        <translation>记录 %1 被中断。</translation>
    </message>
    <message>
        <source>Continue or dismiss…</source>
        <translation>续写或忽略…</translation>
    </message>
    <message>
        <source>Interrupted recording</source>
        <translation>被中断的记录</translation>
    </message>
    <message>
        <source>Continue recording</source>
        <translation>继续记录</translation>
    </message>
    <message>
        <source>This backup is of a unit that has been replaced.</source>
        <translation>此备份来自已被更换的模块。</translation>
    </message>
    <message>
        <source>Another port</source>
        <translation>端口不同</translation>
    </message>
    <message>
        <source>They are on this port now</source>
        <translation>已改接到此端口</translation>
    </message>
    <message>
        <source>This is another bus</source>
        <translation>这是另一条总线</translation>
    </message>
    <message>
        <source>Another baud rate</source>
        <translation>波特率不同</translation>
    </message>
    <message>
        <source>Another module at this address</source>
        <translation>此地址上是另一个模块</translation>
    </message>
    <message>
        <source>Add %1</source>
        <translation>添加 %1</translation>
    </message>
    <message>
        <source>Remove %1</source>
        <translation>移除 %1</translation>
    </message>
    <message>
        <source>Unsaved work could not be read, and is kept as %1.</source>
        <translation>无法读取未保存的内容，文件已保留为 %1。</translation>
    </message>
    <message>
        <source>Use this computer&apos;s descriptor of %1</source>
        <translation>改用本机的 %1 描述文件</translation>
    </message>
    <message>
        <source>Add a port</source>
        <translation>添加端口</translation>
    </message>
    <message>
        <source>in use</source>
        <translation>当前备份</translation>
    </message>
    <message>
        <source>serial number %1</source>
        <translation>序列号 %1</translation>
    </message>
    <message>
        <source>factory settings</source>
        <translation>出厂设置</translation>
    </message>
    <message>
        <source>changes: %1</source>
        <translation>变化 %1 项</translation>
    </message>
    <message>
        <source>The project uses its own descriptor of %1, which differs from this computer&apos;s.</source>
        <translation>工程使用自带的 %1 描述文件，与本机的不同。</translation>
    </message>
    <message>
        <source>Another program is saving this project. Try again in a moment.</source>
        <translation>其他程序正在保存此工程，请稍后再试。</translation>
    </message>
    <message>
        <source>Type the two ends of the range of %1.</source>
        <translation>请填写 %1 的量程下限和上限。</translation>
    </message>
    <message>
        <source>Ranges of %1</source>
        <translation>%1 的量程</translation>
    </message>
    <message>
        <source>%1 will be %2, which is outside the range.</source>
        <translation>%1将为 %2，超出量程。</translation>
    </message>
    <message>
        <source>%1 will be %2.</source>
        <translation>%1将为 %2。</translation>
    </message>
    <message>
        <source>Check of %1</source>
        <translation>%1 的对点结果</translation>
    </message>
    <message>
        <source>%1 of address %2</source>
        <translation>%2 号模块的%1</translation>
    </message>
    <message>
        <source>Backups…</source>
        <translation>备份…</translation>
    </message>
    <message>
        <source>Backups of %1</source>
        <translation>%1 的备份</translation>
    </message>
    <message>
        <source>Restore to the module…</source>
        <translation>恢复到模块…</translation>
    </message>
    <message>
        <source>Choose a backup</source>
        <translation>选择当前备份</translation>
    </message>
    <message>
        <source>The backup of %1 is in use now. Nothing was written to the module.</source>
        <translation>已将 %1 的备份设为当前备份，未写入模块。</translation>
    </message>
    <message>
        <source>Save as a file…</source>
        <translation>另存为文件…</translation>
    </message>
    <message>
        <source>the module now</source>
        <translation>模块当前值</translation>
    </message>
    <message>
        <source>Compare with</source>
        <translation>比较对象</translation>
    </message>
    <message>
        <source>In this backup</source>
        <translation>此备份</translation>
    </message>
    <message>
        <source>Backups</source>
        <translation>备份</translation>
    </message>
    <message>
        <source>Only differences</source>
        <translation>只显示差异</translation>
    </message>
    <message>
        <source>See the warnings above.</source>
        <translation>请查看上方的警告。</translation>
    </message>
    <message>
        <source>Undone: %1.</source>
        <translation>已撤销：%1。</translation>
    </message>
    <message>
        <source>Redone: %1.</source>
        <translation>已重做：%1。</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>编辑(&amp;E)</translation>
    </message>
    <message>
        <source>not in the project</source>
        <translation>不在工程中</translation>
    </message>
    <message>
        <source>Discard them…</source>
        <translation>放弃这些修改…</translation>
    </message>
    <message>
        <source>Open or discard…</source>
        <translation>打开或放弃…</translation>
    </message>
    <message>
        <source>Unsaved work</source>
        <translation>未保存的内容</translation>
    </message>
    <message>
        <source>%1 has no such backup.</source>
        <translation>%1 没有这份备份。</translation>
    </message>
    <message>
        <source>List, show, compare and choose a project&apos;s backups. It needs no module.</source>
        <translation>列出、查看、比较和选择工程中的备份，无需连接模块。</translation>
    </message>
    <message>
        <source>“%1” is neither a backup&apos;s number nor a time such as 2026-03-01T08:30.</source>
        <translation>“%1”既不是备份序号，也不是 2026-03-01T08:30 这样的时间。</translation>
    </message>
    <message>
        <source>Use this computer&apos;s descriptors in place of the project&apos;s own.</source>
        <translation>用本机的描述文件代替工程自带的。</translation>
    </message>
    <message>
        <source>Another backup to compare it with.</source>
        <translation>用于比较的另一份备份。</translation>
    </message>
    <message>
        <source>Make it the backup in use.</source>
        <translation>将其设为当前备份。</translation>
    </message>
    <message>
        <source>The file to write.</source>
        <translation>要写入的文件。</translation>
    </message>
    <message>
        <source>Add or change modules after a scan</source>
        <translation>扫描后添加或更改模块</translation>
    </message>
    <message>
        <source>“%1” is not a port. Give a serial port, rtu+tcp://HOST:PORT, tcp://HOST:PORT, rtu+listen://HOST:PORT or tcp+listen://HOST:PORT.</source>
        <translation>“%1”不是端口。请给出串口、rtu+tcp://HOST:PORT、tcp://HOST:PORT、rtu+listen://HOST:PORT 或 tcp+listen://HOST:PORT。</translation>
    </message>
    <message>
        <source>Another program also reads from %1, and takes the replies. Close it. On Linux it may be ModemManager or brltty.</source>
        <translation>另一个程序也在读取 %1，抢走了应答。请关闭它。在 Linux 上可能是 ModemManager 或 brltty。</translation>
    </message>
    <message>
        <source>It is the same module</source>
        <translation>是同一个模块</translation>
    </message>
    <message>
        <source>Ferrule will write it.</source>
        <translation>将由 Ferrule 写入。</translation>
    </message>
    <message>
        <source>Perhaps %1.</source>
        <translation>可能是 %1。</translation>
    </message>
    <message>
        <source>The device at address %1 answers every address, so it is listed once.</source>
        <translation>地址 %1 上的设备对所有地址都应答，因此只列出一次。</translation>
    </message>
    <message>
        <source>Your own descriptor is used in place of the built-in one for: %1.</source>
        <translation>以下型号使用您自己的描述文件，而非内置的：%1。</translation>
    </message>
    <message>
        <source>New frame format</source>
        <translation>新数据格式</translation>
    </message>
    <message>
        <source>the port&apos;s baud rate</source>
        <translation>端口的波特率</translation>
    </message>
    <message>
        <source>Use it as a %1</source>
        <translation>当作 %1 使用</translation>
    </message>
    <message>
        <source>Write and check</source>
        <translation>写入并检查</translation>
    </message>
    <message>
        <source>Every module is at %1 now.</source>
        <translation>所有模块现在都是 %1。</translation>
    </message>
    <message>
        <source>Some modules are not at %1 yet.</source>
        <translation>有些模块还不是 %1。</translation>
    </message>
    <message>
        <source>What to do</source>
        <translation>处理方法</translation>
    </message>
    <message>
        <source>Firmware</source>
        <translation>固件版本</translation>
    </message>
    <message>
        <source>A serial port, rtu+tcp://HOST:PORT, tcp://HOST:PORT, rtu+listen://HOST:PORT, tcp+listen://HOST:PORT or demo.</source>
        <translation>串口、rtu+tcp://HOST:PORT、tcp://HOST:PORT、rtu+listen://HOST:PORT、tcp+listen://HOST:PORT 或 demo。</translation>
    </message>
    <message>
        <source>firmware %1</source>
        <translation>固件 %1</translation>
    </message>
    <message>
        <source>Give --new-address, --new-baud or --new-format.</source>
        <translation>请给出 --new-address、--new-baud 或 --new-format。</translation>
    </message>
    <message>
        <source>The device at address %1 is not a known model. Look at it with “raw”, or name its model with --model and --unlock.</source>
        <translation>地址 %1 上的设备不是已知型号。可用“raw”查看，或用 --model 加 --unlock 指定型号。</translation>
    </message>
    <message>
        <source>If its label says %1, name it with --model.</source>
        <translation>若铭牌上写着 %1，请用 --model 指定。</translation>
    </message>
    <message>
        <source>The device at address %1 was not added. If you know its model, use “Add module”.</source>
        <translation>地址 %1 上的设备未添加。如果知道型号，请用“添加模块”。</translation>
    </message>
    <message>
        <source>%1 → %2</source>
        <translation>%1 → %2</translation>
    </message>
    <message>
        <source>Name of %1</source>
        <translation>%1 的名称</translation>
    </message>
    <message>
        <source>States</source>
        <translation>状态</translation>
    </message>
    <message>
        <source>on</source>
        <comment>setting</comment>
        <translation>开启</translation>
    </message>
    <message>
        <source>off</source>
        <comment>setting</comment>
        <translation>关闭</translation>
    </message>
    <message>
        <source>There is nothing to compare yet. Connect the module, or load a backup.</source>
        <translation>还没有可比较的内容。请连接模块，或加载一份备份。</translation>
    </message>
    <message>
        <source>Not scaled</source>
        <translation>未设置换算</translation>
    </message>
    <message>
        <source>Pump running</source>
        <translation>水泵运行</translation>
    </message>
    <message>
        <source>Pump fault</source>
        <translation>水泵故障</translation>
    </message>
    <message>
        <source>Remote</source>
        <translation>远程</translation>
    </message>
    <message>
        <source>Pump start</source>
        <translation>水泵启动</translation>
    </message>
    <message>
        <source>Inlet valve</source>
        <translation>进水阀</translation>
    </message>
    <message>
        <source>Outlet pressure</source>
        <translation>出口压力</translation>
    </message>
    <message>
        <source>Tank level</source>
        <translation>水箱液位</translation>
    </message>
    <message>
        <source>Bearing</source>
        <translation>轴承温度</translation>
    </message>
    <message>
        <source>Gate closed</source>
        <translation>闸门关到位</translation>
    </message>
    <message>
        <source>Drain valve</source>
        <translation>排污阀</translation>
    </message>
    <message>
        <source>Chlorine</source>
        <translation>余氯</translation>
    </message>
    <message>
        <source>Dosing pump</source>
        <translation>加药泵</translation>
    </message>
    <message>
        <source>Pump speed</source>
        <translation>水泵转速</translation>
    </message>
    <message>
        <source>Control valve</source>
        <translation>调节阀</translation>
    </message>
    <message>
        <source>Pump room</source>
        <translation>泵房</translation>
    </message>
    <message>
        <source>Valve cabinet</source>
        <translation>阀门柜</translation>
    </message>
    <message>
        <source>Dosing</source>
        <translation>加药间</translation>
    </message>
    <message>
        <source>Drives</source>
        <translation>变频柜</translation>
    </message>
    <message>
        <source>Gate</source>
        <translation>闸门</translation>
    </message>
    <message>
        <source>scaled on this PC</source>
        <translation>本机换算</translation>
    </message>
    <message>
        <source>Remove the scaling</source>
        <translation>取消换算</translation>
    </message>
    <message>
        <source>A reading of</source>
        <translation>读数</translation>
    </message>
    <message>
        <source>Next unchecked</source>
        <translation>下一个待测点</translation>
    </message>
    <message>
        <source>Test the ticked terminals</source>
        <translation>测试勾选的端子</translation>
    </message>
    <message>
        <source>%1 of %2 checked</source>
        <translation>已对点 %1/%2</translation>
    </message>
    <message>
        <source>%1 failed</source>
        <translation>%1 个不合格</translation>
    </message>
    <message>
        <source>Test</source>
        <translation>测试项目</translation>
    </message>
    <message>
        <source>All off</source>
        <translation>输出全关</translation>
    </message>
    <message>
        <source>Live</source>
        <translation>实时</translation>
    </message>
    <message>
        <source>Rename</source>
        <translation>重命名</translation>
    </message>
    <message>
        <source>Range and scaling…</source>
        <translation>量程和换算…</translation>
    </message>
    <message>
        <source>Alarms and note…</source>
        <translation>报警和备注…</translation>
    </message>
    <message>
        <source>Details…</source>
        <translation>详细数据…</translation>
    </message>
    <message>
        <source>%1 · %2 ms</source>
        <translation>%1 · %2 ms</translation>
    </message>
    <message>
        <source>Monitor</source>
        <translation>监视</translation>
    </message>
    <message>
        <source>%1 more</source>
        <translation>另有 %1 项</translation>
    </message>
    <message>
        <source>%1 of %2 online</source>
        <translation>在线 %1/%2</translation>
    </message>
    <message>
        <source>no answer: %1</source>
        <translation>无应答 %1 个</translation>
    </message>
    <message>
        <source>alarms: %1</source>
        <translation>报警 %1 条</translation>
    </message>
    <message>
        <source>Only faults and alarms</source>
        <translation>只看故障和报警</translation>
    </message>
    <message>
        <source>scaled in the module</source>
        <translation>模块内换算</translation>
    </message>
    <message>
        <source>gives ≈ %1</source>
        <translation>实际输出约 %1</translation>
    </message>
    <message>
        <source>Read back</source>
        <translation>回读值</translation>
    </message>
    <message>
        <source>Set point %1 %2</source>
        <translation>设定值 %1 %2</translation>
    </message>
    <message>
        <source>Set point</source>
        <translation>设定值</translation>
    </message>
    <message>
        <source>Alarms of %1</source>
        <translation>%1 的报警</translation>
    </message>
    <message>
        <source>Details of %1</source>
        <translation>%1 的详细数据</translation>
    </message>
    <message>
        <source>Details</source>
        <translation>详细数据</translation>
    </message>
    <message>
        <source>Register</source>
        <translation>寄存器</translation>
    </message>
    <message>
        <source>mA or V</source>
        <translation>mA 或 V</translation>
    </message>
    <message>
        <source>BROKEN LOOP</source>
        <translation>回路断线</translation>
    </message>
    <message>
        <source>OVER RANGE</source>
        <translation>超量程</translation>
    </message>
    <message>
        <source>HIGH</source>
        <translation>高于上限</translation>
    </message>
    <message>
        <source>LOW</source>
        <translation>低于下限</translation>
    </message>
    <message>
        <source>CHANGED</source>
        <translation>状态变化</translation>
    </message>
    <message>
        <source>Menu of %1</source>
        <translation>%1 的菜单</translation>
    </message>
    <message>
        <source>stale</source>
        <translation>未更新</translation>
    </message>
    <message>
        <source>In the backup</source>
        <translation>备份中的值</translation>
    </message>
    <message>
        <source>In the table</source>
        <translation>参数表中的值</translation>
    </message>
    <message>
        <source>From the backup of %1, not from the module.</source>
        <translation>显示的是 %1 的备份，并非读自模块。</translation>
    </message>
    <message>
        <source>Name the channels</source>
        <translation>为通道命名</translation>
    </message>
    <message>
        <source>Trends</source>
        <translation>趋势曲线</translation>
    </message>
    <message>
        <source>Control</source>
        <translation>控制</translation>
    </message>
    <message>
        <source>every cycle</source>
        <translation>每个周期</translation>
    </message>
    <message>
        <source>Interval</source>
        <translation>时间间隔</translation>
    </message>
    <message>
        <source>Only the ticked channels</source>
        <translation>只导出勾选的通道</translation>
    </message>
    <message>
        <source>With notes, alarms and writes</source>
        <translation>包含备注、报警和写入记录</translation>
    </message>
    <message>
        <source>Trend of %1</source>
        <translation>%1 的趋势曲线</translation>
    </message>
    <message>
        <source>Note…</source>
        <translation>备注…</translation>
    </message>
    <message>
        <source>Fixed ranges</source>
        <translation>固定坐标范围</translation>
    </message>
    <message>
        <source>automatic</source>
        <translation>自动</translation>
    </message>
    <message>
        <source>no data</source>
        <translation>无数据</translation>
    </message>
    <message>
        <source>5 min</source>
        <translation>5 分钟</translation>
    </message>
    <message>
        <source>15 min</source>
        <translation>15 分钟</translation>
    </message>
    <message>
        <source>Axes</source>
        <translation>坐标轴</translation>
    </message>
    <message>
        <source>Overlaid</source>
        <translation>叠加显示</translation>
    </message>
    <message>
        <source>A lane for each unit</source>
        <translation>按单位分栏</translation>
    </message>
    <message>
        <source>Fixed ranges…</source>
        <translation>固定坐标范围…</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>导出</translation>
    </message>
    <message>
        <source>or %1 for %2</source>
        <translation>%1 为%2</translation>
    </message>
    <message>
        <source>or %1</source>
        <translation>或 %1</translation>
    </message>
    <message>
        <source>Folder</source>
        <translation>文件夹</translation>
    </message>
    <message>
        <source>%1 file</source>
        <translation>%1 文件</translation>
    </message>
    <message>
        <source>Gate open</source>
        <translation>闸门开到位</translation>
    </message>
    <message>
        <source>Door closed</source>
        <translation>柜门关闭</translation>
    </message>
    <message>
        <source>Yard light</source>
        <translation>场地照明</translation>
    </message>
    <message>
        <source>Flow</source>
        <translation>出水流量</translation>
    </message>
    <message>
        <source>Return flow</source>
        <translation>回流流量</translation>
    </message>
    <message>
        <source>%1 (back to normal)</source>
        <translation>%1（已恢复）</translation>
    </message>
    <message>
        <source>The unit is %1, not “%2”.</source>
        <translation>单位应为 %1，而不是“%2”。</translation>
    </message>
    <message>
        <source>means</source>
        <translation>对应</translation>
    </message>
    <message>
        <source>was %1</source>
        <translation>原为 %1</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>站号</translation>
    </message>
    <message>
        <source>Type</source>
        <translation>类型</translation>
    </message>
    <message>
        <source>Signal</source>
        <translation>信号</translation>
    </message>
    <message>
        <source>Range low</source>
        <translation>量程下限</translation>
    </message>
    <message>
        <source>Range high</source>
        <translation>量程上限</translation>
    </message>
    <message>
        <source>Function</source>
        <comment>of Modbus</comment>
        <translation>功能码</translation>
    </message>
    <message>
        <source>Wire address</source>
        <translation>协议地址</translation>
    </message>
    <message>
        <source>Factor</source>
        <translation>倍率</translation>
    </message>
    <message>
        <source>Point list</source>
        <translation>点表</translation>
    </message>
    <message>
        <source>No row of headings was found. A point list needs “Terminal” or “端子”, and columns such as “Station” and “Name”.</source>
        <translation>找不到表头。点表必须有“端子”列，以及“站号”“名称”等列。</translation>
    </message>
    <message>
        <source>“%1” differs from the project, and cannot be changed by a list.</source>
        <translation>“%1”与工程不一致；此列不能通过点表修改。</translation>
    </message>
    <message>
        <source>Scaled on this PC. A PLC must apply the factor and the offset.</source>
        <translation>在本机换算。PLC 需按倍率和偏移量自行换算。</translation>
    </message>
    <message>
        <source>Give both ends of the range.</source>
        <translation>请同时填写量程的上限和下限。</translation>
    </message>
    <message>
        <source>no verdict</source>
        <translation>无法判定</translation>
    </message>
    <message>
        <source>The accuracy of %1 is given in %2, and this signal is in %3. Choose another instrument.</source>
        <translation>%1 的准确度以 %2 表示，而被校信号的单位是 %3。请另选标准仪器。</translation>
    </message>
    <message>
        <source>%1 % of reading</source>
        <translation>%1 % 读数</translation>
    </message>
    <message>
        <source>%1 % of span</source>
        <translation>%1 % 量程</translation>
    </message>
    <message>
        <source>“%1” is not a date such as 2027-03-01.</source>
        <translation>“%1”不是日期，请按 2027-03-01 的格式填写。</translation>
    </message>
    <message>
        <source>Give 2 to %1 points from 0 to 100, separated by spaces, and none twice in a row.</source>
        <translation>请填写 2～%1 个校准点，取值 0～100，用空格分隔，相邻两点不能相同。</translation>
    </message>
    <message>
        <source>Dwell (s)</source>
        <translation>保持时间（s）</translation>
    </message>
    <message>
        <source>Stability (% of tolerance)</source>
        <translation>稳定度（% 允许误差）</translation>
    </message>
    <message>
        <source>Another program is saving this file. Try again in a moment.</source>
        <translation>另一个程序正在保存此文件，请稍后再试。</translation>
    </message>
    <message>
        <source>Type a name.</source>
        <translation>请填写名称。</translation>
    </message>
    <message>
        <source>Accuracy and resolution cannot be negative.</source>
        <translation>准确度和分辨力不能为负数。</translation>
    </message>
    <message>
        <source>Customer</source>
        <translation>委托单位</translation>
    </message>
    <message>
        <source>Place</source>
        <translation>校准地点</translation>
    </message>
    <message>
        <source>Channel and tag</source>
        <translation>通道与位号</translation>
    </message>
    <message>
        <source>Next due</source>
        <translation>有效期至</translation>
    </message>
    <message>
        <source>Temperature</source>
        <translation>温度</translation>
    </message>
    <message>
        <source>Humidity</source>
        <translation>湿度</translation>
    </message>
    <message>
        <source>Issued</source>
        <translation>签发日期</translation>
    </message>
    <message>
        <source>Accuracy</source>
        <translation>准确度</translation>
    </message>
    <message>
        <source>Certificate</source>
        <translation>证书编号</translation>
    </message>
    <message>
        <source>Due</source>
        <translation>有效期至</translation>
    </message>
    <message>
        <source>%1 EXPIRED</source>
        <translation>%1 已超期</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>校准方法</translation>
    </message>
    <message>
        <source>Procedure: %1.</source>
        <translation>校准方案：%1。</translation>
    </message>
    <message>
        <source>The output was set to %1 % of its range, and measured with the reference.</source>
        <translation>将输出依次设为量程的 %1 %，用标准仪器测量。</translation>
    </message>
    <message>
        <source>The reference gave %1 % of the range, and the module&apos;s value was read over Modbus.</source>
        <translation>由标准依次给出量程的 %1 %，通过 Modbus 读取模块示值。</translation>
    </message>
    <message>
        <source>The tolerance is ±%1 % of span.</source>
        <translation>允许误差为量程的 ±%1 %。</translation>
    </message>
    <message>
        <source>Adjusted.</source>
        <translation>已调整。</translation>
    </message>
    <message>
        <source>Hysteresis as found: %1 % of span.</source>
        <translation>调整前回差：量程的 %1 %。</translation>
    </message>
    <message>
        <source>Hysteresis as left: %1 % of span.</source>
        <translation>调整后回差：量程的 %1 %。</translation>
    </message>
    <message>
        <source>Range: %1.</source>
        <translation>量程：%1。</translation>
    </message>
    <message>
        <source>Uncertainty and decision rule</source>
        <translation>不确定度与判定规则</translation>
    </message>
    <message>
        <source>Errors and U are in percent of span. U is the expanded uncertainty (k = 2, about 95 %), from the reference&apos;s accuracy, the resolution and the repeatability of the reading.</source>
        <translation>误差和 U 均以量程的百分数表示。U 为扩展不确定度（k = 2，包含概率约 95 %），来源包括标准的准确度、分辨力和读数的重复性。</translation>
    </message>
    <message>
        <source>No traceability is claimed.</source>
        <translation>不声明溯源性。</translation>
    </message>
    <message>
        <source>Loop check record</source>
        <translation>回路检查记录</translation>
    </message>
    <message>
        <source>Calibration certificate</source>
        <translation>校准证书</translation>
    </message>
    <message>
        <source>No. %1</source>
        <translation>编号 %1</translation>
    </message>
    <message>
        <source>DRAFT: %1.</source>
        <translation>草稿：%1。</translation>
    </message>
    <message>
        <source>Calibrated by</source>
        <translation>校准员</translation>
    </message>
    <message>
        <source>Approved by</source>
        <translation>批准人</translation>
    </message>
    <message>
        <source>Reference expired</source>
        <translation>标准仪器已超期</translation>
    </message>
    <message>
        <source>borderline</source>
        <translation>临界</translation>
    </message>
    <message>
        <source>not adjusted</source>
        <translation>未调整</translation>
    </message>
    <message>
        <source>the run was not finished</source>
        <translation>校准未完成</translation>
    </message>
    <message>
        <source>no technician is named</source>
        <translation>未填写技术员</translation>
    </message>
    <message>
        <source>no reference is named</source>
        <translation>未指定标准仪器</translation>
    </message>
    <message>
        <source>the reference has no stated accuracy</source>
        <translation>标准的准确度未注明</translation>
    </message>
    <message>
        <source>low %1</source>
        <translation>下限 %1</translation>
    </message>
    <message>
        <source>high %1</source>
        <translation>上限 %1</translation>
    </message>
    <message>
        <source>Limits</source>
        <translation>报警限值</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>Project</source>
        <translation>工程概况</translation>
    </message>
    <message>
        <source>Project name</source>
        <translation>工程名称</translation>
    </message>
    <message>
        <source>Site</source>
        <translation>工程地点</translation>
    </message>
    <message>
        <source>Owner</source>
        <translation>业主单位</translation>
    </message>
    <message>
        <source>Supervisor</source>
        <translation>监理单位</translation>
    </message>
    <message>
        <source>Contractor</source>
        <translation>施工单位</translation>
    </message>
    <message>
        <source>Commissioning record</source>
        <translation>调试记录</translation>
    </message>
    <message>
        <source>Passed</source>
        <translation>合格</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>不合格</translation>
    </message>
    <message>
        <source>Open</source>
        <comment>not yet judged</comment>
        <translation>待定</translation>
    </message>
    <message>
        <source>No.</source>
        <translation>序号</translation>
    </message>
    <message>
        <source>Overall verdict: %1</source>
        <translation>总体结论：%1</translation>
    </message>
    <message>
        <source>%1 passed, %2 failed, %3 open</source>
        <translation>合格 %1 点，不合格 %2 点，待定 %3 点</translation>
    </message>
    <message>
        <source>None was found.</source>
        <translation>未发现缺陷。</translation>
    </message>
    <message>
        <source>Certificate…</source>
        <translation>证书…</translation>
    </message>
    <message>
        <source>The run of %1 was interrupted.</source>
        <translation>%1 的校准意外中断。</translation>
    </message>
    <message>
        <source>% of span</source>
        <translation>% 量程</translation>
    </message>
    <message>
        <source>year-month-day</source>
        <translation>年-月-日</translation>
    </message>
    <message>
        <source>Make and model</source>
        <translation>名称和型号</translation>
    </message>
    <message>
        <source>% of reading, plus</source>
        <translation>% 读数 +</translation>
    </message>
    <message>
        <source>Measuring at %1</source>
        <translation>正在测量 %1</translation>
    </message>
    <message>
        <source>Read the meter at %1</source>
        <translation>输出 %1，请读表</translation>
    </message>
    <message>
        <source>Apply %1</source>
        <translation>请施加 %1</translation>
    </message>
    <message>
        <source>Point %1 of %2.</source>
        <translation>第 %1 点，共 %2 点。</translation>
    </message>
    <message>
        <source>Type its reading, and press Enter.</source>
        <translation>输入仪表读数后按回车键。</translation>
    </message>
    <message>
        <source>Then press Enter.</source>
        <translation>然后按回车键。</translation>
    </message>
    <message>
        <source>The reading did not settle.</source>
        <translation>读数未能稳定。</translation>
    </message>
    <message>
        <source>The reading is clipped, so it has no verdict.</source>
        <translation>读数被限幅，无法判定。</translation>
    </message>
    <message>
        <source>Remove this procedure</source>
        <translation>删除此方案</translation>
    </message>
    <message>
        <source>Save…</source>
        <translation>保存…</translation>
    </message>
    <message>
        <source>Procedure</source>
        <translation>校准方案</translation>
    </message>
    <message>
        <source>In the order of measuring. 0 50 100 50 0 goes up and down, and shows the hysteresis.</source>
        <translation>按测量顺序填写。0 50 100 50 0 含上行和下行，可得出回差。</translation>
    </message>
    <message>
        <source>No saved procedure</source>
        <translation>不使用已存方案</translation>
    </message>
    <message>
        <source>Save the procedure</source>
        <translation>保存校准方案</translation>
    </message>
    <message>
        <source>Another procedure has this name.</source>
        <translation>已有同名的方案。</translation>
    </message>
    <message>
        <source>Edit…</source>
        <translation>编辑…</translation>
    </message>
    <message>
        <source>New…</source>
        <translation>新建…</translation>
    </message>
    <message>
        <source>Its calibration expired on %1. The certificate will say so.</source>
        <translation>该仪器的有效期至 %1，现已超期，证书中将注明。</translation>
    </message>
    <message>
        <source>For the certificate</source>
        <translation>证书信息</translation>
    </message>
    <message>
        <source>Ambient</source>
        <translation>环境条件</translation>
    </message>
    <message>
        <source>The certificate will be a draft: %1.</source>
        <translation>证书将标为草稿：%1。</translation>
    </message>
    <message>
        <source>Import a point list</source>
        <translation>导入点表</translation>
    </message>
    <message>
        <source>Changes</source>
        <translation>更改</translation>
    </message>
    <message>
        <source>Column</source>
        <translation>列</translation>
    </message>
    <message>
        <source>(cleared)</source>
        <translation>（清空）</translation>
    </message>
    <message>
        <source>Notes</source>
        <translation>提示</translation>
    </message>
    <message>
        <source>Changes: %1.</source>
        <translation>共 %1 处更改。</translation>
    </message>
    <message>
        <source>Choose…</source>
        <translation>选择…</translation>
    </message>
    <message>
        <source>Logo</source>
        <translation>标志</translation>
    </message>
    <message>
        <source>Pictures</source>
        <translation>图片</translation>
    </message>
    <message>
        <source>Company</source>
        <translation>单位名称</translation>
    </message>
    <message>
        <source>Address and contact</source>
        <translation>地址和联系方式</translation>
    </message>
    <message>
        <source>Letterhead</source>
        <translation>页眉抬头</translation>
    </message>
    <message>
        <source>Page %1 of %2</source>
        <translation>第 %1 页，共 %2 页</translation>
    </message>
    <message>
        <source>%1 (signature and date)</source>
        <translation>%1（签字、日期）</translation>
    </message>
    <message>
        <source>End of the document</source>
        <translation>以下空白</translation>
    </message>
    <message>
        <source>Write a project&apos;s point list as .xlsx or .csv.</source>
        <translation>把工程的点表导出为 .xlsx 或 .csv。</translation>
    </message>
    <message>
        <source>Nothing was changed.</source>
        <translation>未作任何更改。</translation>
    </message>
    <message>
        <source>Low limit</source>
        <comment>of an alarm</comment>
        <translation>报警下限</translation>
    </message>
    <message>
        <source>High limit</source>
        <comment>of an alarm</comment>
        <translation>报警上限</translation>
    </message>
    <message>
        <source>Range</source>
        <comment>of a channel</comment>
        <translation>量程</translation>
    </message>
    <message>
        <source>Settings: %1</source>
        <translation>参数：%1</translation>
    </message>
    <message>
        <source>%1 %3 is too far from this point, which is %2 %3.</source>
        <translation>%1 %3 偏离本校准点（%2 %3）太远。</translation>
    </message>
    <message>
        <source>Check the signal and the wiring. Press Enter to measure this point again.</source>
        <translation>请检查信号和接线，然后按回车键重测该点。</translation>
    </message>
    <message>
        <source>The measurements are traceable through the reference&apos;s certificate, named above.</source>
        <translation>测量结果通过上列标准仪器的证书溯源。</translation>
    </message>
    <message>
        <source>The results relate only to this item at this time. This document claims no accreditation, and may be reproduced only in full.</source>
        <translation>结果仅对本次被校对象有效。本文件不表示已获实验室认可，不得部分复制。</translation>
    </message>
    <message>
        <source>The capture has stopped. %1</source>
        <translation>抓包已停止。%1</translation>
    </message>
    <message>
        <source>Ferrule is only listening, and sends nothing.</source>
        <translation>Ferrule 正在监听，不发送任何数据。</translation>
    </message>
    <message>
        <source>%1 is damaged, and cannot be continued.</source>
        <translation>%1 已损坏，无法续写。</translation>
    </message>
    <message>
        <source>This is not a capture: it is neither pcap nor pcapng.</source>
        <translation>这不是抓包文件：既不是 pcap，也不是 pcapng。</translation>
    </message>
    <message>
        <source>No answer was heard.</source>
        <translation>未监听到应答。</translation>
    </message>
    <message>
        <source>Address %1 has left %2 of %3 requests unanswered.</source>
        <translation>地址 %1 的 %3 次请求中有 %2 次无应答。</translation>
    </message>
    <message>
        <source>Address %1, “%2”: %3</source>
        <translation>地址 %1，“%2”：%3</translation>
    </message>
    <message>
        <source>Address %1: %2</source>
        <translation>地址 %1：%2</translation>
    </message>
    <message>
        <source>cycle %1 ms</source>
        <translation>周期 %1 ms</translation>
    </message>
    <message>
        <source>load %1 %</source>
        <translation>总线负载 %1 %</translation>
    </message>
    <message>
        <source>exchanges: %1</source>
        <translation>请求 %1 次</translation>
    </message>
    <message>
        <source>commanded</source>
        <translation>指令值</translation>
    </message>
    <message>
        <source>Decoding…</source>
        <translation>正在解析…</translation>
    </message>
    <message>
        <source>Packets that are not Modbus, and were left out: %1.</source>
        <translation>已跳过 %1 个非 Modbus 数据包。</translation>
    </message>
    <message>
        <source>raw</source>
        <translation>原始值</translation>
    </message>
    <message>
        <source>The master commanded %1: %2.</source>
        <translation>主站写入：%1 = %2。</translation>
    </message>
    <message>
        <source>The master sent %1: %2.</source>
        <translation>主站尝试写入 %1：%2。</translation>
    </message>
    <message>
        <source>Changes before this that are not listed: %1.</source>
        <translation>此前另有 %1 次变化未列出。</translation>
    </message>
    <message>
        <source>listening</source>
        <translation>监听中</translation>
    </message>
    <message>
        <source>not read by the master</source>
        <translation>主站未读取</translation>
    </message>
    <message>
        <source>range from backup</source>
        <translation>量程取自备份</translation>
    </message>
    <message>
        <source>range from project</source>
        <translation>量程取自工程</translation>
    </message>
    <message>
        <source>This is not a read.</source>
        <translation>这不是读请求。</translation>
    </message>
    <message>
        <source>Refused</source>
        <translation>异常应答</translation>
    </message>
    <message>
        <source>Findings</source>
        <translation>诊断结果</translation>
    </message>
    <message>
        <source>model unknown</source>
        <translation>型号未知</translation>
    </message>
    <message>
        <source>Captures</source>
        <translation>抓包文件</translation>
    </message>
    <message>
        <source>Capture traffic</source>
        <translation>抓包</translation>
    </message>
    <message>
        <source>Yes, use its modules</source>
        <translation>是，按模块显示</translation>
    </message>
    <message>
        <source>Another model…</source>
        <translation>其他型号…</translation>
    </message>
    <message>
        <source>Hex</source>
        <translation>十六进制</translation>
    </message>
    <message>
        <source>As a float</source>
        <translation>浮点值</translation>
    </message>
    <message>
        <source>Remark</source>
        <translation>说明</translation>
    </message>
    <message>
        <source>What the master reads and writes here.</source>
        <translation>主站在此地址读写的内容。</translation>
    </message>
    <message>
        <source>No known model has these registers.</source>
        <translation>没有已知型号与这些寄存器相符。</translation>
    </message>
    <message>
        <source>The registers suggest a model. Check its label before you confirm.</source>
        <translation>型号是根据寄存器推测的，请核对铭牌后再确认。</translation>
    </message>
    <message>
        <source>Open the port to listen.</source>
        <translation>打开端口即可监听。</translation>
    </message>
    <message>
        <source>Waiting for traffic, to find its baud rate and format. Ferrule sends nothing.</source>
        <translation>正在等待报文，以识别波特率和数据格式。Ferrule 不发送任何数据。</translation>
    </message>
    <message>
        <source>No master has been heard yet. Ferrule sends nothing.</source>
        <translation>尚未监听到主站。Ferrule 不发送任何数据。</translation>
    </message>
    <message>
        <source>The master has gone quiet. Ferrule sends nothing.</source>
        <translation>主站已停止通讯。Ferrule 不发送任何数据。</translation>
    </message>
    <message>
        <source>Listening at %1.</source>
        <translation>正在监听：%1。</translation>
    </message>
    <message>
        <source>The values are from the master&apos;s own reads and writes. Ferrule sends nothing.</source>
        <translation>数值取自主站的读写，Ferrule 不发送任何数据。</translation>
    </message>
    <message>
        <source>Findings: %1</source>
        <translation>诊断结果：%1 条</translation>
    </message>
    <message>
        <source>Listening: the values are from the master&apos;s own reads and writes.</source>
        <translation>正在监听：数值取自主站的读写。</translation>
    </message>
    <message>
        <source>Report for %1</source>
        <translation>%1 的模块报告</translation>
    </message>
    <message>
        <source>Module reports</source>
        <translation>模块报告</translation>
    </message>
    <message>
        <source>Ferrule reads every documented register and writes nothing. The file holds the module&apos;s answers, with its serial number and settings. Send it with a fault report: the simulator can replay it.</source>
        <translation>Ferrule 读取手册中的全部寄存器，不写入任何内容。文件保存模块的应答，含序列号和参数。反馈问题时请附上，仿真器可以回放。</translation>
    </message>
    <message>
        <source>Read by the master</source>
        <translation>主站读取值</translation>
    </message>
    <message>
        <source>Listen</source>
        <translation>监听</translation>
    </message>
    <message>
        <source>● capturing to %1</source>
        <translation>● 正在抓包：%1</translation>
    </message>
    <message>
        <source>Save a report for this module…</source>
        <translation>保存此模块的报告…</translation>
    </message>
    <message>
        <source>Start or stop capturing traffic…</source>
        <translation>开始或停止抓包…</translation>
    </message>
    <message>
        <source>Listen to a running plant</source>
        <translation>监听运行中的总线</translation>
    </message>
    <message>
        <source>master</source>
        <translation>主站写入</translation>
    </message>
    <message>
        <source>→ master</source>
        <translation>→ 主站请求</translation>
    </message>
    <message>
        <source>Print what another master reads and writes. It sends nothing.</source>
        <translation>显示其他主站读写的内容，不发送任何数据。</translation>
    </message>
    <message>
        <source>The project has several buses: %1. Give one of them as --port, or name the modules with --module.</source>
        <translation>工程中有多条总线：%1。请用 --port 指定其一，或用 --module 指定模块。</translation>
    </message>
    <message>
        <source>broadcast: %1</source>
        <translation>广播：%1</translation>
    </message>
    <message>
        <source>Also save the traffic to this pcap file, or continue it.</source>
        <translation>同时把报文保存到此 pcap 文件，已有则续写。</translation>
    </message>
    <message>
        <source>Only listen to another master, and send nothing.</source>
        <translation>只监听其他主站，不发送任何数据。</translation>
    </message>
    <message>
        <source>not read
by master</source>
        <translation>主站未读取</translation>
    </message>
    <message>
        <source>As the master last read or wrote them.</source>
        <translation>显示主站最近读写的值。</translation>
    </message>
    <message>
        <source>0x%1 is not a BCD number.</source>
        <translation>0x%1 不是 BCD 数。</translation>
    </message>
    <message>
        <source>%1 is too large or too small for a 16-bit float.</source>
        <translation>%1 超出 16 位浮点数的范围。</translation>
    </message>
    <message>
        <source>There is an invisible character here (U+%1). Delete it, or type an ordinary space.</source>
        <translation>此处有一个不可见字符（U+%1），请删除或改为普通空格。</translation>
    </message>
    <message>
        <source>“%1” is a full-width character. Type “%2” in its place.</source>
        <translation>“%1”是全角字符，请改为“%2”。</translation>
    </message>
    <message>
        <source>A comma or a colon is missing after this.</source>
        <translation>此处之后缺少逗号或冒号。</translation>
    </message>
    <message>
        <source>A backslash in a text must be typed twice.</source>
        <translation>文本中的反斜杠必须写两次。</translation>
    </message>
    <message>
        <source>This text has no closing quotation mark on its line.</source>
        <translation>这段文本在本行缺少结束引号。</translation>
    </message>
    <message>
        <source>A number may not start with 0, as “%1” does.</source>
        <translation>数字不能以 0 开头，如“%1”。</translation>
    </message>
    <message>
        <source>“%1” needs quotation marks around it.</source>
        <translation>“%1”需要加引号。</translation>
    </message>
    <message>
        <source>up to 64 Latin letters, digits and . _ + -, with a letter or digit first</source>
        <translation>最多 64 个英文字母、数字和 . _ + -，以字母或数字开头</translation>
    </message>
    <message>
        <source>a number without quotation marks, or a hexadecimal one within them, as &quot;0x0300&quot;</source>
        <translation>不带引号的数字，或带引号的十六进制数，如 &quot;0x0300&quot;</translation>
    </message>
    <message>
        <source>bit numbers, as &quot;3&quot;, &quot;8-11&quot; or &quot;0,4&quot;</source>
        <translation>位序号，如 &quot;3&quot;、&quot;8-11&quot; 或 &quot;0,4&quot;</translation>
    </message>
    <message>
        <source>a name without / or \</source>
        <translation>不含 / 和 \ 的名称</translation>
    </message>
    <message>
        <source>This is not valid YAML (%1).</source>
        <translation>这不是有效的 YAML（%1）。</translation>
    </message>
    <message>
        <source>“%1” is not an encoding that this computer knows.</source>
        <translation>本机不支持编码“%1”。</translation>
    </message>
    <message>
        <source>Sheets that were ignored: %1.</source>
        <translation>已忽略的工作表：%1。</translation>
    </message>
    <message>
        <source>choices: %1</source>
        <translation>%1 个选项</translation>
    </message>
    <message>
        <source>read and write</source>
        <translation>读写</translation>
    </message>
    <message>
        <source>read only</source>
        <translation>只读</translation>
    </message>
    <message>
        <source>Range or choices</source>
        <translation>范围或选项</translation>
    </message>
    <message>
        <source>Lowest</source>
        <translation>最小值</translation>
    </message>
    <message>
        <source>Highest</source>
        <translation>最大值</translation>
    </message>
    <message>
        <source>Decimals</source>
        <translation>小数位数</translation>
    </message>
    <message>
        <source>%1 and %2 more</source>
        <translation>%1 及另外 %2</translation>
    </message>
    <message>
        <source>Lines %1 were left out: %2</source>
        <translation>第 %1 行未导入：%2</translation>
    </message>
    <message>
        <source>Lines %1: %2</source>
        <translation>第 %1 行：%2</translation>
    </message>
    <message>
        <source>Other devices, which were ignored: %1.</source>
        <translation>已忽略的其他设备：%1。</translation>
    </message>
    <message>
        <source>“%1” is not a data type that Ferrule knows.</source>
        <translation>不支持数据类型“%1”。</translation>
    </message>
    <message>
        <source>%1 (“%2”)</source>
        <translation>%1（“%2”）</translation>
    </message>
    <message>
        <source>Columns that were ignored: %1.</source>
        <translation>已忽略的列：%1。</translation>
    </message>
    <message>
        <source>“%1” is not a factor.</source>
        <translation>“%1”不是系数。</translation>
    </message>
    <message>
        <source>The factors divide, as line %1 shows.</source>
        <translation>由第 %1 行可知，系数是除数。</translation>
    </message>
    <message>
        <source>The factors multiply, as line %1 shows.</source>
        <translation>由第 %1 行可知，系数是乘数。</translation>
    </message>
    <message>
        <source>Line %1: the factor %2 could multiply or divide. A register that holds 500 would mean %3 or %4.</source>
        <translation>第 %1 行：系数 %2 可能是乘数，也可能是除数。寄存器值 500 将表示 %3 或 %4。</translation>
    </message>
    <message>
        <source>The file has more than the limit of %1 tables.</source>
        <translation>文件中的表格超过 %1 个的上限。</translation>
    </message>
    <message>
        <source>This is %1, which Ferrule does not import. Copy the table&apos;s cells from it and paste them, or save them as .xlsx or CSV.</source>
        <translation>这是 %1 文件，Ferrule 无法导入。请从中复制表格的单元格再粘贴，或另存为 .xlsx 或 CSV。</translation>
    </message>
    <message>
        <source>The file is not text in %1.</source>
        <translation>该文件不是 %1 编码的文本。</translation>
    </message>
    <message>
        <source>“%1” is not understood.</source>
        <translation>无法识别“%1”。</translation>
    </message>
    <message>
        <source>Ferrule does not import %1.</source>
        <translation>Ferrule 不导入 %1。</translation>
    </message>
    <message>
        <source>Keys that were ignored: %1.</source>
        <translation>已忽略的键：%1。</translation>
    </message>
    <message>
        <source>function %1, data %2</source>
        <translation>功能码 %1，数据 %2</translation>
    </message>
    <message>
        <source>never answers</source>
        <translation>从未应答</translation>
    </message>
    <message>
        <source>Send “%1” to address %2? It writes %3 to %4, and cannot be read back or undone.</source>
        <translation>向 %2 号模块发送“%1”？这会把 %3 写入%4，无法回读，也无法撤销。</translation>
    </message>
    <message>
        <source>“%1” was acknowledged. A command cannot be read back.</source>
        <translation>模块已确认“%1”。命令无法回读。</translation>
    </message>
    <message>
        <source>Confirm this row</source>
        <translation>确认此行</translation>
    </message>
    <message>
        <source>Confirm all…</source>
        <translation>全部确认…</translation>
    </message>
    <message>
        <source>Factors</source>
        <translation>系数</translation>
    </message>
    <message>
        <source>multiply</source>
        <translation>相乘</translation>
    </message>
    <message>
        <source>divide</source>
        <translation>相除</translation>
    </message>
    <message>
        <source>Sheet</source>
        <translation>工作表</translation>
    </message>
    <message>
        <source>Encoding</source>
        <translation>编码</translation>
    </message>
    <message>
        <source>Points: %1.</source>
        <translation>点数：%1。</translation>
    </message>
    <message>
        <source>Rows left out: %1.</source>
        <translation>未导入的行：%1。</translation>
    </message>
    <message>
        <source>Confirm them in the editor.</source>
        <translation>请在编辑器中确认。</translation>
    </message>
    <message>
        <source>Row</source>
        <translation>行</translation>
    </message>
    <message>
        <source>Value now</source>
        <translation>当前值</translation>
    </message>
    <message>
        <source>In the source</source>
        <translation>原表内容</translation>
    </message>
    <message>
        <source>No device</source>
        <translation>无设备</translation>
    </message>
    <message>
        <source>Values from</source>
        <translation>数值来自</translation>
    </message>
    <message>
        <source>Choices</source>
        <translation>选项</translation>
    </message>
    <message>
        <source>Send the command</source>
        <translation>发送命令</translation>
    </message>
    <message>
        <source>Commands</source>
        <translation>命令</translation>
    </message>
    <message>
        <source>The %1 has no commands.</source>
        <translation>%1 没有命令。</translation>
    </message>
    <message>
        <source>The %1 has no command “%2”.</source>
        <translation>%1 没有命令“%2”。</translation>
    </message>
    <message>
        <source>List a module&apos;s commands, such as reset or clear, or send one.</source>
        <translation>列出模块的命令（如复位、清零），或发送其中一个。</translation>
    </message>
    <message>
        <source>command</source>
        <translation>命令</translation>
    </message>
    <message>
        <source>If the guesses are right, import again with --confirm.</source>
        <translation>如果推测正确，请加 --confirm 重新导入。</translation>
    </message>
    <message>
        <source>Send the command.</source>
        <translation>发送命令。</translation>
    </message>
    <message>
        <source>u16, i16, hex, bits, u32, i32, f32, u64, i64, f64, text, f16, bcd16, bcd32, sm16 or sm32.</source>
        <translation>u16、i16、hex、bits、u32、i32、f32、u64、i64、f64、text、f16、bcd16、bcd32、sm16 或 sm32。</translation>
    </message>
    <message>
        <source>The file&apos;s encoding, such as GBK, Big5, Shift_JIS or windows-1251.</source>
        <translation>文件的编码，如 GBK、Big5、Shift_JIS 或 windows-1251。</translation>
    </message>
    <message>
        <source>Command</source>
        <translation>命令</translation>
    </message>
    <message>
        <source>Add a command</source>
        <translation>添加命令</translation>
    </message>
    <message>
        <source>Remove the command</source>
        <translation>删除命令</translation>
    </message>
    <message>
        <source>Commands: %1.</source>
        <translation>命令数：%1。</translation>
    </message>
    <message>
        <source>Read the notes above.</source>
        <translation>请阅读上方的说明。</translation>
    </message>
    <message>
        <source>writes %1</source>
        <translation>写入 %1</translation>
    </message>
    <message>
        <source>Confirm it in the descriptor editor first.</source>
        <translation>请先在描述文件编辑器中确认。</translation>
    </message>
    <message>
        <source>The table has a PLC number that ends in 0000, so it may count from 0. Each address would then be one higher. Check one against the device.</source>
        <translation>表中有以 0000 结尾的 PLC 地址，因此可能从 0 起算，那样每个地址都应加 1。请用设备核对其中一个。</translation>
    </message>
    <message>
        <source>Type its address, and the value that it writes.</source>
        <translation>请输入其地址和要写入的值。</translation>
    </message>
    <message>
        <source>Give each choice a number and a name, as in “0=Off; 1=Low; 2=High”.</source>
        <translation>请为每个选项给出数值和名称，如“0=关; 1=低; 2=高”。</translation>
    </message>
    <message>
        <source>%1 was left out: %2</source>
        <translation>未包含%1：%2</translation>
    </message>
    <message>
        <source>None of the function codes can write %1.</source>
        <translation>所列功能码都不能写%1。</translation>
    </message>
    <message>
        <source>“%1” could mean several choices. Give one by its code: %2.</source>
        <translation>“%1”可能指多个选项，请用代码指定其中一个：%2。</translation>
    </message>
    <message>
        <source>Nothing was written. Confirm the point in the descriptor editor, or press Unlock (on the command line, --unlock).</source>
        <translation>未写入任何内容。请在描述文件编辑器中确认该点，或按“解锁”（命令行中为 --unlock）。</translation>
    </message>
    <message>
        <source>Warning</source>
        <translation>警告</translation>
    </message>
    <message>
        <source>There is already a model “%1”. Give this one another name.</source>
        <translation>已经有型号“%1”，请换一个名称。</translation>
    </message>
    <message>
        <source>Another program has changed this file since it was opened.</source>
        <translation>此文件打开后已被其他程序修改。</translation>
    </message>
    <message>
        <source>Overwrite it</source>
        <translation>覆盖</translation>
    </message>
    <message>
        <source>The columns that you have assigned are not kept.</source>
        <translation>您指定的各列不会保留。</translation>
    </message>
    <message>
        <source>Differences: %1. Compare again to see them.</source>
        <translation>差异：%1 处。请再次比较以查看。</translation>
    </message>
    <message>
        <source>%1 baud</source>
        <translation>波特率 %1</translation>
    </message>
    <message>
        <source>Nothing answers at address %1 at %2 baud. Is the module at %3 baud the same one?</source>
        <translation>地址 %1 在波特率 %2 下没有应答。波特率为 %3 的模块是同一个吗？</translation>
    </message>
    <message>
        <source>The file&apos;s note: %1</source>
        <translation>文件中的备注：%1</translation>
    </message>
    <message>
        <source>The %1 answers at %2.</source>
        <translation>已找到 %1：%2。</translation>
    </message>
    <message>
        <source>The backup has no value for: %1. Back the module up again.</source>
        <translation>备份中缺少以下参数：%1。请重新备份该模块。</translation>
    </message>
    <message>
        <source>It last answered at %1.</source>
        <translation>模块最后一次应答：%1。</translation>
    </message>
    <message>
        <source>The time-out has passed. Look at the outputs themselves. Have they changed to: %1?</source>
        <translation>已超时。请查看实际输出，是否已变为：%1？</translation>
    </message>
    <message>
        <source>A new %1 may be at %2 without its parameters (%3).</source>
        <translation>新的 %1 可能已在“%2”，但参数尚未写入（%3）。</translation>
    </message>
    <message>
        <source>%1 may have moved to %2 (%3).</source>
        <translation>%1 可能已改为“%2”（%3）。</translation>
    </message>
    <message>
        <source>, or </source>
        <translation>”或“</translation>
    </message>
    <message>
        <source>may be at %1</source>
        <translation>可能在：%1</translation>
    </message>
    <message>
        <source>Not saved yet: another program is saving this project. Waiting…</source>
        <translation>尚未保存：另一个程序正在保存此工程，正在等待…</translation>
    </message>
    <message>
        <source>the descriptor %1</source>
        <translation>描述文件 %1</translation>
    </message>
    <message>
        <source>Write once</source>
        <translation>写入一次</translation>
    </message>
    <message>
        <source>Write every %1 ms</source>
        <translation>每 %1 ms 写入一次</translation>
    </message>
    <message>
        <source>Look for modules whose change of address was interrupted. It only reads.</source>
        <translation>查找修改地址时被中断的模块。只读不写。</translation>
    </message>
    <message>
        <source>The change failed.</source>
        <translation>修改失败。</translation>
    </message>
    <message>
        <source>Another capture or recording is being written to this file. Stop that one, or choose another file.</source>
        <translation>另一项抓包或记录正在写入此文件。请先将其停止，或另选一个文件。</translation>
    </message>
    <message>
        <source>The disk is full, or a quota or a limit on file size is reached.</source>
        <translation>磁盘已满，或已达到配额或文件大小上限。</translation>
    </message>
    <message>
        <source>The file cannot be saved. %1</source>
        <translation>无法保存文件。%1</translation>
    </message>
    <message>
        <source>The lock file of port %1 cannot be made in %2. %3</source>
        <translation>无法在 %2 中创建端口 %1 的锁文件。%3</translation>
    </message>
    <message>
        <source>This is not a regular file.</source>
        <translation>这不是普通文件。</translation>
    </message>
    <message>
        <source>Parameter edits are not written yet: %1.</source>
        <translation>以下模块的参数修改尚未写入：%1。</translation>
    </message>
    <message>
        <source>In hexadecimal: %1</source>
        <translation>十六进制：%1</translation>
    </message>
    <message>
        <source>Repeating (%1). Untick Repeat to stop.</source>
        <translation>正在重复写入（%1）。取消勾选“重复”即可停止。</translation>
    </message>
    <message>
        <source>The repeating write has stopped.</source>
        <translation>重复写入已停止。</translation>
    </message>
    <message>
        <source>Write the plan</source>
        <translation>下发组态</translation>
    </message>
    <message>
        <source>Plan parameters</source>
        <translation>修改组态参数</translation>
    </message>
    <message>
        <source>Copy the plan</source>
        <translation>复制组态</translation>
    </message>
    <message>
        <source>Keep the settings of %1</source>
        <translation>采用 %1 中的设置</translation>
    </message>
    <message>
        <source>Mark as spare</source>
        <translation>标为备用</translation>
    </message>
    <message>
        <source>Mark as used</source>
        <translation>取消备用</translation>
    </message>
    <message>
        <source>Hand-over</source>
        <translation>交工</translation>
    </message>
    <message>
        <source>Give a new %1 address %2 and %3 as its manual says, and connect it.</source>
        <translation>请按手册把新的 %1 设为地址 %2、%3，然后接入总线。</translation>
    </message>
    <message>
        <source>%1, not scaled</source>
        <translation>%1，未设量程</translation>
    </message>
    <message>
        <source>the calibration is kept</source>
        <translation>保留校准</translation>
    </message>
    <message>
        <source>As planned</source>
        <translation>与组态一致</translation>
    </message>
    <message>
        <source>1 setting differs</source>
        <translation>1 项设置不一致</translation>
    </message>
    <message>
        <source>%1 settings differ</source>
        <translation>%1 项设置不一致</translation>
    </message>
    <message>
        <source>Cannot be read</source>
        <translation>无法读取</translation>
    </message>
    <message>
        <source>Low-low limit</source>
        <translation>报警下下限</translation>
    </message>
    <message>
        <source>High-high limit</source>
        <translation>报警上上限</translation>
    </message>
    <message>
        <source>“%1” must be below “%2”.</source>
        <translation>“%1”必须低于“%2”。</translation>
    </message>
    <message>
        <source>Only parameters can be planned: no outputs, address, baud rate or protected values.</source>
        <translation>组态中只能包含参数，不能包含输出、地址、波特率或受保护的值。</translation>
    </message>
    <message>
        <source>Tag</source>
        <translation>位号</translation>
    </message>
    <message>
        <source>Cable</source>
        <translation>电缆</translation>
    </message>
    <message>
        <source>Spare</source>
        <translation>备用</translation>
    </message>
    <message>
        <source>Write address</source>
        <translation>写入地址</translation>
    </message>
    <message>
        <source>PLC write address</source>
        <translation>PLC 写入地址</translation>
    </message>
    <message>
        <source>Write as</source>
        <translation>写入格式</translation>
    </message>
    <message>
        <source>The range goes into the module when the plan is written.</source>
        <translation>量程将在下发组态时写入模块。</translation>
    </message>
    <message>
        <source>“%1” is neither yes nor no.</source>
        <translation>无法判断“%1”表示是还是否。</translation>
    </message>
    <message>
        <source>The range is in %1, but the unit is %2.</source>
        <translation>量程的单位是 %1，而单位列填的是 %2。</translation>
    </message>
    <message>
        <source>Two columns could be “%1”. Choose one, or rename the other.</source>
        <translation>有两列都可能是“%1”。请选定一列，或修改另一列的表头。</translation>
    </message>
    <message>
        <source>Choose the column that holds the terminal, such as AI0.</source>
        <translation>请指定端子（如 AI0）所在的列。</translation>
    </message>
    <message>
        <source>Not read</source>
        <translation>未读取</translation>
    </message>
    <message>
        <source>%1 is %2, but the plan has %3.</source>
        <translation>%1：模块中为“%2”，组态为“%3”。</translation>
    </message>
    <message>
        <source>Out of tolerance in calibration %1</source>
        <translation>校准超差（编号 %1）</translation>
    </message>
    <message>
        <source>Not checked: %1</source>
        <translation>未对点：%1</translation>
    </message>
    <message>
        <source>low-low %1</source>
        <translation>下下限 %1</translation>
    </message>
    <message>
        <source>high-high %1</source>
        <translation>上上限 %1</translation>
    </message>
    <message>
        <source>Applied</source>
        <translation>施加信号</translation>
    </message>
    <message>
        <source>Shown</source>
        <translation>显示值</translation>
    </message>
    <message>
        <source>Error (% of span)</source>
        <translation>误差（量程的 %）</translation>
    </message>
    <message>
        <source>Tolerance (%)</source>
        <translation>允许误差（%）</translation>
    </message>
    <message>
        <source>Planned</source>
        <translation>组态值</translation>
    </message>
    <message>
        <source>Differences from the plan</source>
        <translation>与组态不一致的设置</translation>
    </message>
    <message>
        <source>Defect or open item</source>
        <translation>缺陷或未完项</translation>
    </message>
    <message>
        <source>Defects and open items</source>
        <translation>缺陷和未完项</translation>
    </message>
    <message>
        <source>Document number</source>
        <translation>文件编号</translation>
    </message>
    <message>
        <source>%1 of %2 modules as planned</source>
        <translation>%2 个模块中 %1 个与组态一致</translation>
    </message>
    <message>
        <source>Spare terminals do not count.</source>
        <translation>备用端子不计入。</translation>
    </message>
    <message>
        <source>The folder cannot be made.</source>
        <translation>无法创建文件夹。</translation>
    </message>
    <message>
        <source>Settings</source>
        <translation>参数设置</translation>
    </message>
    <message>
        <source>Planned, if it differs</source>
        <translation>组态值（不一致时）</translation>
    </message>
    <message>
        <source>Record</source>
        <comment>of commissioning</comment>
        <translation>调试记录</translation>
    </message>
    <message>
        <source>Stamp</source>
        <translation>盖章处</translation>
    </message>
    <message>
        <source>The tolerance must be above 0 and at most 10 % of span.</source>
        <translation>允许误差应大于 0，且不超过量程的 10 %。</translation>
    </message>
    <message>
        <source>Apply each signal in the field, and press its button when the value is steady.</source>
        <translation>在现场依次施加各信号，数值稳定后按对应的按钮。</translation>
    </message>
    <message>
        <source>Commission</source>
        <translation>调试</translation>
    </message>
    <message>
        <source>%1 points, %2 spare</source>
        <translation>%1 点，其中备用 %2 点</translation>
    </message>
    <message>
        <source>Start here</source>
        <translation>从这里开始</translation>
    </message>
    <message>
        <source>%1 of %2 as planned</source>
        <translation>%1 / %2 与组态一致</translation>
    </message>
    <message>
        <source>%1 of %2 passed</source>
        <translation>%1 / %2 合格</translation>
    </message>
    <message>
        <source>Written and read back</source>
        <translation>已写入并回读确认</translation>
    </message>
    <message>
        <source>Read every module and preview…</source>
        <translation>读取全部模块并预览…</translation>
    </message>
    <message>
        <source>Plan parameters…</source>
        <translation>组态参数…</translation>
    </message>
    <message>
        <source>Read again</source>
        <translation>重新读取</translation>
    </message>
    <message>
        <source>Read at %1</source>
        <translation>读取于 %1</translation>
    </message>
    <message>
        <source>Write the plan…</source>
        <translation>下发组态…</translation>
    </message>
    <message>
        <source>Write the plan to 1 module…</source>
        <translation>向 1 个模块下发组态…</translation>
    </message>
    <message>
        <source>Write the plan to %1 modules…</source>
        <translation>向 %1 个模块下发组态…</translation>
    </message>
    <message>
        <source>No answer</source>
        <translation>无应答</translation>
    </message>
    <message>
        <source>Connect a new module…</source>
        <translation>接入新模块…</translation>
    </message>
    <message>
        <source>Save into a folder…</source>
        <translation>保存到文件夹…</translation>
    </message>
    <message>
        <source>Further pages are in the PDF.</source>
        <translation>其余各页见 PDF。</translation>
    </message>
    <message>
        <source>Connect a new module as %1</source>
        <translation>接入新模块：%1</translation>
    </message>
    <message>
        <source>“%1”, which has the factory address, is not connected now.</source>
        <translation>使用出厂地址的“%1”目前没有接入总线。</translation>
    </message>
    <message>
        <source>only the backup of %1</source>
        <translation>仅写入备份 %1</translation>
    </message>
    <message>
        <source>Next: %1</source>
        <translation>下一个：%1</translation>
    </message>
    <message>
        <source>HIGH-HIGH</source>
        <translation>高高报</translation>
    </message>
    <message>
        <source>LOW-LOW</source>
        <translation>低低报</translation>
    </message>
    <message>
        <source>Add to the plan…</source>
        <translation>存入组态…</translation>
    </message>
    <message>
        <source>Copy the plan…</source>
        <translation>复制组态…</translation>
    </message>
    <message>
        <source>From the plan, not from the module.</source>
        <translation>显示的是组态值，不是模块中的值。</translation>
    </message>
    <message>
        <source>Add to the plan</source>
        <translation>存入组态</translation>
    </message>
    <message>
        <source>Every module of this model</source>
        <translation>此型号的全部模块</translation>
    </message>
    <message>
        <source>Your edits go into the plans of the ticked modules. Nothing is written until you write the plan, under Commission.</source>
        <translation>修改将存入勾选模块的组态。在“调试”页下发组态之前，不会写入模块。</translation>
    </message>
    <message>
        <source>Edit the parameters first, or load a file.</source>
        <translation>请先修改参数，或加载参数文件。</translation>
    </message>
    <message>
        <source>Tick at least one module.</source>
        <translation>请至少勾选一个模块。</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>自动</translation>
    </message>
    <message>
        <source>New modules: %1.</source>
        <translation>新增模块 %1 个。</translation>
    </message>
    <message>
        <source>New module</source>
        <translation>新增模块</translation>
    </message>
    <message>
        <source>Import a point list…</source>
        <translation>导入点表…</translation>
    </message>
    <message>
        <source>Select the rows first.</source>
        <translation>请先选中若干行。</translation>
    </message>
    <message>
        <source>Start from a point list</source>
        <translation>从点表开始</translation>
    </message>
    <message>
        <source>Read every module, and write the commissioning record, a workbook, the certificates and the project.</source>
        <translation>读取全部模块，生成调试记录、工作簿、校准证书和工程副本。</translation>
    </message>
    <message>
        <source>Compare every module with its plan. It only reads.</source>
        <translation>核对各模块与组态是否一致。只读不写。</translation>
    </message>
    <message>
        <source>Copy the plan to the modules of the same model at these addresses.</source>
        <translation>把组态复制给这些地址上的同型号模块。</translation>
    </message>
    <message>
        <source>The technician&apos;s name, for the record.</source>
        <translation>写入记录的技术员姓名。</translation>
    </message>
    <message>
        <source>Write the documents in Chinese and English.</source>
        <translation>生成中英双语的文件。</translation>
    </message>
    <message>
        <source>No signal is given, so the module keeps its own.</source>
        <translation>未填写信号类型，模块保持原有设置。</translation>
    </message>
    <message>
        <source>%1 has no terminal “%2”. It has %3.</source>
        <translation>%1 没有端子“%2”。可用的端子有：%3。</translation>
    </message>
    <message>
        <source>This module&apos;s signal cannot be set or read over the bus. Check it on the hardware.</source>
        <translation>该模块的信号类型不能通过总线设置或读取，请在硬件上核对。</translation>
    </message>
    <message>
        <source>to be checked again</source>
        <translation>须重新对点</translation>
    </message>
    <message>
        <source>Void calibration %1</source>
        <translation>作废校准记录 %1</translation>
    </message>
    <message>
        <source>Complete calibration %1</source>
        <translation>补填校准记录 %1</translation>
    </message>
    <message>
        <source>Ferrule cannot measure %1 with the %2.</source>
        <translation>Ferrule 无法用 %2 测量 %1。</translation>
    </message>
    <message>
        <source>The meter shows an overload. Check its range and its terminals.</source>
        <translation>万用表超量程。请检查量程和表笔插孔。</translation>
    </message>
    <message>
        <source>“%1” is not a meter. Give scpi+tcp://HOST:PORT or scpi:SERIALPORT@BAUD.</source>
        <translation>“%1”不是万用表地址。请填写 scpi+tcp://主机:端口 或 scpi:串口@波特率。</translation>
    </message>
    <message>
        <source>The meter has closed the connection.</source>
        <translation>万用表已断开连接。</translation>
    </message>
    <message>
        <source>This is another unit: serial number %1, not %2. Start a new run.</source>
        <translation>这是另一台模块：序列号为 %1，不是 %2。请重新开始校准。</translation>
    </message>
    <message>
        <source>Checking the wiring…</source>
        <translation>正在检查接线…</translation>
    </message>
    <message>
        <source>The meter follows the source, but these inputs do not: %1. Check their wiring and their type.</source>
        <translation>万用表随信号源变化，但以下输入没有变化：%1。请检查接线和信号类型。</translation>
    </message>
    <message>
        <source>%1 cannot be adjusted. %2</source>
        <translation>%1 无法调整。%2</translation>
    </message>
    <message>
        <source>This run began with %1, and another meter is connected now.</source>
        <translation>本次校准开始时用的是 %1，现在连接的是另一台万用表。</translation>
    </message>
    <message>
        <source>%1 and %2 have different ranges, so one source cannot feed them together.</source>
        <translation>%1 与 %2 的信号范围不同，不能共用一个信号源同时校准。</translation>
    </message>
    <message>
        <source>The loop is open. Check the wiring, and the meter&apos;s terminals and fuse.</source>
        <translation>回路开路。请检查接线，以及万用表的插孔和保险丝。</translation>
    </message>
    <message>
        <source>Check the wiring, the load, and the output&apos;s type and switches.</source>
        <translation>请检查接线、负载，以及输出的信号类型和拨码开关。</translation>
    </message>
    <message>
        <source>“%1” is not an accuracy such as 0.02%+0.002.</source>
        <translation>“%1”不是准确度。请按 0.02%+0.002 的格式填写。</translation>
    </message>
    <message>
        <source>Adjusted</source>
        <translation>是否调整</translation>
    </message>
    <message>
        <source>on the PC only</source>
        <translation>仅在本机修正</translation>
    </message>
    <message>
        <source>yes</source>
        <translation>是</translation>
    </message>
    <message>
        <source>no</source>
        <translation>否</translation>
    </message>
    <message>
        <source>Remarks</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>An output on the bus gave %1 % of the range. The reference measured that signal, and the module&apos;s value was read over Modbus.</source>
        <translation>由总线上的一路输出给出量程的 %1 %，用标准仪器测量该信号，并通过 Modbus 读取模块示值。</translation>
    </message>
    <message>
        <source>Source: %1.</source>
        <translation>信号源：%1。</translation>
    </message>
    <message>
        <source>With the correction on the PC</source>
        <translation>经本机修正后</translation>
    </message>
    <message>
        <source>COPY, reprinted from the stored record</source>
        <translation>副本，根据存档记录重新打印</translation>
    </message>
    <message>
        <source>VOID</source>
        <translation>已作废</translation>
    </message>
    <message>
        <source>corrected on the PC only</source>
        <translation>仅在本机修正</translation>
    </message>
    <message>
        <source>Valid until %1</source>
        <translation>有效期至 %1</translation>
    </message>
    <message>
        <source>Passed, with no due date</source>
        <translation>合格，未设有效期</translation>
    </message>
    <message>
        <source>Overdue since %1</source>
        <translation>已于 %1 到期</translation>
    </message>
    <message>
        <source>Out of tolerance</source>
        <translation>超差</translation>
    </message>
    <message>
        <source>Not verified</source>
        <translation>未经验证</translation>
    </message>
    <message>
        <source>The tolerance was changed from ±%1 % to ±%2 % after points had been measured.</source>
        <translation>测量开始后，允许误差由 ±%1 % 改为 ±%2 %。</translation>
    </message>
    <message>
        <source>The serial number, the technician or the remarks were added after the run.</source>
        <translation>序列号、技术员或备注为校准后补填。</translation>
    </message>
    <message>
        <source>Voided: %1</source>
        <translation>作废原因：%1</translation>
    </message>
    <message>
        <source>no serial number is given</source>
        <translation>未填写序列号</translation>
    </message>
    <message>
        <source>Calibration %1 is overdue</source>
        <translation>校准 %1 已超期</translation>
    </message>
    <message>
        <source>Adjusted in calibration %1, which is void</source>
        <translation>曾在校准 %1 中调整，该记录已作废</translation>
    </message>
    <message>
        <source>After adjusting</source>
        <translation>调整后</translation>
    </message>
    <message>
        <source>Adjust %1</source>
        <translation>调整 %1</translation>
    </message>
    <message>
        <source>Largest error (%)</source>
        <translation>最大误差（%）</translation>
    </message>
    <message>
        <source>%1 will still fail. %2</source>
        <translation>%1 调整后仍不合格。%2</translation>
    </message>
    <message>
        <source>Drift over time</source>
        <translation>历次漂移</translation>
    </message>
    <message>
        <source>All records…</source>
        <translation>全部记录…</translation>
    </message>
    <message>
        <source>Next unit</source>
        <translation>下一台</translation>
    </message>
    <message>
        <source>Folder for the certificates</source>
        <translation>保存证书的文件夹</translation>
    </message>
    <message>
        <source>Due for calibration</source>
        <translation>校准到期提醒</translation>
    </message>
    <message>
        <source>Channel or instrument</source>
        <translation>通道或仪器</translation>
    </message>
    <message>
        <source>Days to look ahead</source>
        <translation>提前提醒天数</translation>
    </message>
    <message>
        <source>Go to the module</source>
        <translation>转到模块</translation>
    </message>
    <message>
        <source>Nothing is due within %1 days.</source>
        <translation>%1 天内没有到期的项目。</translation>
    </message>
    <message>
        <source>Accuracy for current</source>
        <translation>电流准确度</translation>
    </message>
    <message>
        <source>Accuracy for voltage</source>
        <translation>电压准确度</translation>
    </message>
    <message>
        <source>For any other signal</source>
        <translation>其他信号</translation>
    </message>
    <message>
        <source>Identify</source>
        <translation>识别</translation>
    </message>
    <message>
        <source>Meter</source>
        <translation>万用表</translation>
    </message>
    <message>
        <source>Source</source>
        <translation>信号源</translation>
    </message>
    <message>
        <source>The inputs need an analog output as their source. Add such a module to the project.</source>
        <translation>校准输入需要一路模拟量输出作为信号源。请在工程中添加此类模块。</translation>
    </message>
    <message>
        <source>Void…</source>
        <translation>作废…</translation>
    </message>
    <message>
        <source>The certificate will say that this was added after the run.</source>
        <translation>证书中将注明这些内容为校准后补填。</translation>
    </message>
    <message>
        <source>Reason</source>
        <translation>原因</translation>
    </message>
    <message>
        <source>Void the run</source>
        <translation>作废记录</translation>
    </message>
    <message>
        <source>Calibration records</source>
        <translation>校准记录</translation>
    </message>
    <message>
        <source>Serial number, tag or date</source>
        <translation>序列号、位号或日期</translation>
    </message>
    <message>
        <source>draft</source>
        <translation>草稿</translation>
    </message>
    <message>
        <source>%1 of %2 runs</source>
        <translation>显示 %1 条，共 %2 条</translation>
    </message>
    <message>
        <source>The simulated bench meter (hands-free)</source>
        <translation>仿真台式万用表（全自动）</translation>
    </message>
    <message>
        <source>adjusted</source>
        <translation>已调整</translation>
    </message>
    <message>
        <source>Ask me what to adjust</source>
        <translation>由我选择要调整的通道</translation>
    </message>
    <message>
        <source>Adjust what needs it, without asking</source>
        <translation>需要时自动调整</translation>
    </message>
    <message>
        <source>Verify only: adjust nothing</source>
        <translation>只验证，不调整</translation>
    </message>
    <message>
        <source>%1: %2.</source>
        <translation>%1：%2。</translation>
    </message>
    <message>
        <source>Connect the next unit, and press Enter.</source>
        <translation>请接入下一台，然后按回车键。</translation>
    </message>
    <message>
        <source>Connect the next unit, scan or type its serial number, and press Enter.</source>
        <translation>请接入下一台，扫描或输入序列号，然后按回车键。</translation>
    </message>
    <message>
        <source>Waiting for the next module. The run starts when it answers.</source>
        <translation>正在等待下一台模块，应答后自动开始。</translation>
    </message>
    <message>
        <source>One channel after another</source>
        <translation>逐个通道校准</translation>
    </message>
    <message>
        <source>Scan or type it from the label.</source>
        <translation>请扫描或输入铭牌上的序列号。</translation>
    </message>
    <message>
        <source>Scan or type it from the label. Last time it was %1.</source>
        <translation>请扫描或输入铭牌上的序列号。上次为 %1。</translation>
    </message>
    <message>
        <source>Wiring</source>
        <translation>接线</translation>
    </message>
    <message>
        <source>Check and start</source>
        <translation>检查并开始</translation>
    </message>
    <message>
        <source>The wiring is right: measure</source>
        <translation>接线无误，继续测量</translation>
    </message>
    <message>
        <source>Output</source>
        <translation>输出</translation>
    </message>
    <message>
        <source>Input</source>
        <translation>输入</translation>
    </message>
    <message>
        <source>Take the field wiring off these terminals, and connect them as drawn. Then press Enter.</source>
        <translation>请拆下这些端子上的现场接线，按图连接，然后按回车键。</translation>
    </message>
    <message>
        <source>Mark it as a copy</source>
        <translation>标为副本</translation>
    </message>
    <message>
        <source>Due for calibration…</source>
        <translation>校准到期提醒…</translation>
    </message>
    <message>
        <source>Calibration records…</source>
        <translation>校准记录…</translation>
    </message>
    <message>
        <source>List the channels and instruments whose calibration is overdue or soon due. It opens no port.</source>
        <translation>列出校准已超期或即将到期的通道和仪器。不打开任何端口。</translation>
    </message>
    <message>
        <source>“%1” is not of the form %2.</source>
        <translation>“%1”不符合格式 %2。</translation>
    </message>
    <message>
        <source>No file can be saved there.</source>
        <translation>无法在该位置保存文件。</translation>
    </message>
    <message>
        <source>Inputs and outputs are calibrated in separate runs.</source>
        <translation>输入和输出需要分开校准。</translation>
    </message>
    <message>
        <source>An output needs no --source.</source>
        <translation>校准输出时不需要 --source。</translation>
    </message>
    <message>
        <source>An output&apos;s correction is kept in a project. Without --project it is only verified.</source>
        <translation>输出的修正量保存在工程中。未给出 --project 时只做验证。</translation>
    </message>
    <message>
        <source>The source&apos;s model. Without it the source is identified.</source>
        <translation>信号源模块的型号。不给出时自动识别。</translation>
    </message>
    <message>
        <source>The bench meter: scpi+tcp://HOST:PORT, scpi:SERIALPORT@BAUD, or demo.</source>
        <translation>台式万用表：scpi+tcp://主机:端口、scpi:串口@波特率 或 demo。</translation>
    </message>
    <message>
        <source>The points, in percent of the range and in their order.</source>
        <translation>校准点，按量程的百分比依次给出。</translation>
    </message>
    <message>
        <source>Adjust the channels that need it, and measure them again.</source>
        <translation>调整需要调整的通道，并重新测量。</translation>
    </message>
    <message>
        <source>Measure the inputs one after another, and wait for the loop to be moved.</source>
        <translation>逐个测量输入，并等待改接回路。</translation>
    </message>
    <message>
        <source>Save the certificate as PDF, or as CSV if the name ends so.</source>
        <translation>把证书保存为 PDF；文件名以 .csv 结尾时保存为 CSV。</translation>
    </message>
    <message>
        <source>The meter reads %1, but the source and %2 agree on %3. Switch off the meter&apos;s null and scaling.</source>
        <translation>万用表读数为 %1，而信号源和 %2 都是 %3。请关闭万用表的相对值（清零）和换算功能。</translation>
    </message>
    <message>
        <source>Calibration %1 has no verdict or no serial number, or its reference had expired</source>
        <translation>校准 %1 无法判定、缺少序列号，或所用标准仪器已超期</translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation>已停止</translation>
    </message>
    <message>
        <source>simulated</source>
        <translation>仿真</translation>
    </message>
    <message>
        <source>Too many registers hold 0. Make the device show another value, and type that.</source>
        <translation>值为 0 的寄存器太多。请让设备显示另一个值，再输入该值。</translation>
    </message>
    <message>
        <source>This looks like a whole frame, but its checksum should be %1. Nothing was sent.</source>
        <translation>这像是一帧完整报文，但其校验码应为 %1。未发送任何内容。</translation>
    </message>
    <message>
        <source>This is a whole frame for address %1, but the chosen address is %2. Nothing was sent. Its PDU is %3.</source>
        <translation>这是发往地址 %1 的完整报文，而所选地址是 %2。未发送任何内容。其 PDU 为 %3。</translation>
    </message>
    <message>
        <source>This is a whole frame. Its PDU is %1.</source>
        <translation>这是一帧完整报文，其 PDU 为 %1。</translation>
    </message>
    <message>
        <source>Name a value of address %1</source>
        <translation>命名 %1 号设备的值</translation>
    </message>
    <message>
        <source>Address %1 is listed as a %2, whose points are fixed. To name values of your own, remove that module from the project first.</source>
        <translation>地址 %1 已列为 %2，其点是固定的。要自行命名，请先从工程中移除该模块。</translation>
    </message>
    <message>
        <source>addresses one higher</source>
        <translation>地址加 1</translation>
    </message>
    <message>
        <source>addresses one lower</source>
        <translation>地址减 1</translation>
    </message>
    <message>
        <source>the other table</source>
        <translation>改用另一个数据区</translation>
    </message>
    <message>
        <source>the other word order</source>
        <translation>改用另一种字序</translation>
    </message>
    <message>
        <source>Product code</source>
        <translation>产品代码</translation>
    </message>
    <message>
        <source>Revision</source>
        <translation>版本</translation>
    </message>
    <message>
        <source>Website</source>
        <translation>网址</translation>
    </message>
    <message>
        <source>Product</source>
        <translation>产品</translation>
    </message>
    <message>
        <source>Application</source>
        <translation>应用</translation>
    </message>
    <message>
        <source>Server ID</source>
        <translation>从站标识</translation>
    </message>
    <message>
        <source>Object %1</source>
        <translation>对象 %1</translation>
    </message>
    <message>
        <source>The device answers, but none of its registers was found.</source>
        <translation>设备有应答，但没有找到它的任何寄存器。</translation>
    </message>
    <message>
        <source>Blocks: %1. Function codes: %2. Requests: %3.</source>
        <translation>寄存器块：%1 个。功能码：%2。请求：%3 次。</translation>
    </message>
    <message>
        <source>It gives at most %1 registers in one read.</source>
        <translation>一次最多可读 %1 个寄存器。</translation>
    </message>
    <message>
        <source>Exploring only reads. On some devices, reading a register clears a counter or a latched alarm.</source>
        <translation>探查只读不写。但在有些设备上，读取寄存器会清除计数值或锁存的报警。</translation>
    </message>
    <message>
        <source>Trying likely addresses…</source>
        <translation>正在尝试常用地址…</translation>
    </message>
    <message>
        <source>The device at address %1 has stopped answering.</source>
        <translation>%1 号设备已停止应答。</translation>
    </message>
    <message>
        <source>%1 is not a likely value in %2.</source>
        <translation>%1 %2 不像是合理的值。</translation>
    </message>
    <message>
        <source>%1 is not a likely value.</source>
        <translation>%1 不像是合理的值。</translation>
    </message>
    <message>
        <source>The device gives a plausible value for every point.</source>
        <translation>设备对每个点都给出了合理的值。</translation>
    </message>
    <message>
        <source>The table fits better with %1.</source>
        <translation>%1后，此表与设备更吻合。</translation>
    </message>
    <message>
        <source>Name a value</source>
        <translation>命名一个值</translation>
    </message>
    <message>
        <source>Add the point</source>
        <translation>添加此点</translation>
    </message>
    <message>
        <source>Explore…</source>
        <translation>探查…</translation>
    </message>
    <message>
        <source>Clear the list</source>
        <translation>清空列表</translation>
    </message>
    <message>
        <source>Name the value…</source>
        <translation>命名此值…</translation>
    </message>
    <message>
        <source>Explore address %1</source>
        <translation>探查 %1 号设备</translation>
    </message>
    <message>
        <source>Try the likely addresses</source>
        <translation>尝试常用地址</translation>
    </message>
    <message>
        <source>Try every address</source>
        <translation>尝试全部地址</translation>
    </message>
    <message>
        <source>Only what changes</source>
        <translation>只看变化的</translation>
    </message>
    <message>
        <source>Find</source>
        <translation>查找</translation>
    </message>
    <message>
        <source>Explore the device, or read a range first.</source>
        <translation>请先探查设备，或读取一段寄存器。</translation>
    </message>
    <message>
        <source>Could not read %1 again.</source>
        <translation>未能再次读取%1。</translation>
    </message>
    <message>
        <source>Only likely addresses were tried. --all tries the rest.</source>
        <translation>只尝试了常用地址。--all 会尝试其余地址。</translation>
    </message>
    <message>
        <source>Add this to every address of the table.</source>
        <translation>给表中每个地址加上此数。</translation>
    </message>
    <message>
        <source>Take read-only rows from the other table: input for holding, discrete for coil, or the reverse.</source>
        <translation>只读的行改从另一个数据区读取：保持寄存器与输入寄存器互换，线圈与离散输入互换。</translation>
    </message>
    <message>
        <source>Corrected on the PC</source>
        <translation>经本机修正</translation>
    </message>
    <message>
        <source>%1 failed as found, and was not adjusted.</source>
        <translation>%1 调整前不合格，且未调整。</translation>
    </message>
    <message>
        <source>negative acknowledge</source>
        <translation>否定确认</translation>
    </message>
    <message>
        <source>memory parity error</source>
        <translation>存储器奇偶校验错误</translation>
    </message>
    <message>
        <source>A device answers, but its replies carry address %1, so Ferrule cannot use them. Check its address setting and firmware.</source>
        <translation>有设备应答，但应答中的地址是 %1，无法采用。请检查该设备的地址设置和固件。</translation>
    </message>
    <message>
        <source>Some modules, such as Advantech&apos;s ADAM-4000 series, leave the factory in their maker&apos;s ASCII protocol. Switch them to Modbus with the maker&apos;s tool.</source>
        <translation>有些模块（如研华 ADAM-4000 系列）出厂时使用厂家的 ASCII 协议，请用厂家的工具切换到 Modbus。</translation>
    </message>
    <message>
        <source>1-31 and factory addresses</source>
        <translation>1-31 及出厂地址</translation>
    </message>
    <message>
        <source>The %1 has no descriptor.</source>
        <translation>%1 没有描述文件。</translation>
    </message>
    <message>
        <source>This is a Jinja template, which must first be turned into JSON. A Wiren Board controller has the result in /usr/share/wb-mqtt-serial/templates.</source>
        <translation>这是 Jinja 模板，须先生成 JSON 文件。Wiren Board 控制器的 /usr/share/wb-mqtt-serial/templates 中有生成好的文件。</translation>
    </message>
    <message>
        <source>This is version %1 of the mbmap format. Ferrule reads version 2, whose files end in .mbmap.json.</source>
        <translation>这是 mbmap 格式的第 %1 版。Ferrule 读取第 2 版，其文件名以 .mbmap.json 结尾。</translation>
    </message>
    <message>
        <source>This template is for the protocol “%1”. Ferrule imports those for plain Modbus.</source>
        <translation>此模板用于“%1”协议。Ferrule 只导入标准 Modbus 的模板。</translation>
    </message>
    <message>
        <source>Some points apply only with certain settings. Their help gives the condition in brackets.</source>
        <translation>有些点仅在特定设置下有效，条件写在其说明的方括号中。</translation>
    </message>
    <message>
        <source>Wiren Board&apos;s driver writes the registers under “setup” when it connects, and values may depend on them. Ferrule does not write them.</source>
        <translation>Wiren Board 的驱动在连接时会写入“setup”下的寄存器，读数可能与之有关。Ferrule 不会写入这些寄存器。</translation>
    </message>
    <message>
        <source>above its limit of %1</source>
        <translation>高于上限 %1</translation>
    </message>
    <message>
        <source>below its limit of %1</source>
        <translation>低于下限 %1</translation>
    </message>
    <message>
        <source>The descriptor of %1 is installed already.</source>
        <translation>%1 的描述文件此前已安装。</translation>
    </message>
    <message>
        <source>The descriptor of %1 is installed.</source>
        <translation>已安装 %1 的描述文件。</translation>
    </message>
    <message>
        <source>The old one is kept as %1.</source>
        <translation>旧文件保留为 %1。</translation>
    </message>
    <message>
        <source>Correct the descriptor of %1</source>
        <translation>修正 %1 的描述文件</translation>
    </message>
    <message>
        <source>Export a descriptor</source>
        <translation>导出描述文件</translation>
    </message>
    <message>
        <source>Exported to %1. Open that file in another Ferrule to install it.</source>
        <translation>已导出到 %1。在另一台电脑的 Ferrule 中打开该文件即可安装。</translation>
    </message>
    <message>
        <source>Special values</source>
        <translation>特殊值</translation>
    </message>
    <message>
        <source>Edited, but not confirmed. Before the edit:</source>
        <translation>已修改，尚未确认。修改前：</translation>
    </message>
    <message>
        <source>Give each special value a number and a meaning, as in “0x8000=Sensor broken”.</source>
        <translation>每个特殊值都要有数值和含义，例如“0x8000=传感器断线”。</translation>
    </message>
    <message>
        <source>For this data type, give “%1” as the decimal number that it reads as.</source>
        <translation>对于此数据类型，请把“%1”写成对应的十进制数。</translation>
    </message>
    <message>
        <source>PAST LIMIT</source>
        <translation>超出限值</translation>
    </message>
    <message>
        <source>Correct this module&apos;s descriptor…</source>
        <translation>修正此模块的描述文件…</translation>
    </message>
    <message>
        <source>Export this module&apos;s descriptor…</source>
        <translation>导出此模块的描述文件…</translation>
    </message>
    <message>
        <source>Open a project or descriptor…</source>
        <translation>打开工程或描述文件…</translation>
    </message>
    <message>
        <source>Open a project or descriptor</source>
        <translation>打开工程或描述文件</translation>
    </message>
    <message>
        <source>Projects and descriptors</source>
        <translation>工程和描述文件</translation>
    </message>
    <message>
        <source>The file that was replaced is kept as %1.</source>
        <translation>被替换的文件已保留为 %1。</translation>
    </message>
    <message>
        <source>%1 is %2, which is %3. Check the sensor, and the point&apos;s type and scale.</source>
        <translation>%1 为 %2，%3。请检查传感器，以及该点的数据类型和比例系数。</translation>
    </message>
    <message>
        <source>A project, a recording, a capture or a parameter file to open, or a descriptor to install.</source>
        <translation>要打开的工程、记录、抓包或参数文件，或要安装的描述文件。</translation>
    </message>
    <message>
        <source>Open a workbook, or a CSV, Markdown, YAML or JSON file. Or copy the table&apos;s cells, with their headings, in a spreadsheet or PDF and paste them.</source>
        <translation>打开工作簿或 CSV、Markdown、YAML、JSON 文件；也可在电子表格或 PDF 中连同表头复制单元格，再粘贴。</translation>
    </message>
    <message>
        <source>refused</source>
        <translation>被拒绝</translation>
    </message>
    <message>
        <source>implausible: %1</source>
        <translation>不合理：%1</translation>
    </message>
    <message>
        <source>implausible</source>
        <translation>不合理</translation>
    </message>
    <message>
        <source>Addresses one lower</source>
        <translation>地址减 1</translation>
    </message>
    <message>
        <source>Addresses as in the table</source>
        <translation>地址与表中相同</translation>
    </message>
    <message>
        <source>Addresses one higher</source>
        <translation>地址加 1</translation>
    </message>
    <message>
        <source>Reading every row from the device…</source>
        <translation>正在从设备读取每一行…</translation>
    </message>
    <message>
        <source>Correct the table</source>
        <translation>修正此表</translation>
    </message>
    <message>
        <source>Import it again without %1.</source>
        <translation>请去掉 %1 重新导入。</translation>
    </message>
    <message>
        <source>Import it again with %1.</source>
        <translation>请加上 %1 重新导入。</translation>
    </message>
    <message>
        <source>Explore an unknown device</source>
        <translation>探查未知设备</translation>
    </message>
    <message>
        <source>“Explore” finds the registers of a device that Ferrule does not know. Check the module address first.</source>
        <translation>“探查”可以找出未知设备有哪些寄存器。请先核对模块地址。</translation>
    </message>
    <message>
        <source>Points tried: %1. Refused: %2. Implausible: %3.</source>
        <translation>已试 %1 个点：被拒绝 %2 个，不合理 %3 个。</translation>
    </message>
    <message>
        <source>Times changed</source>
        <translation>变化次数</translation>
    </message>
    <message>
        <source>First register</source>
        <translation>起始地址</translation>
    </message>
    <message>
        <source>The modules of the project still use %1.</source>
        <translation>工程中的模块仍使用 %1。</translation>
    </message>
    <message>
        <source>a project</source>
        <translation>工程文件</translation>
    </message>
    <message>
        <source>a module&apos;s report</source>
        <translation>模块报告</translation>
    </message>
    <message>
        <source>a parameter file</source>
        <translation>参数文件</translation>
    </message>
    <message>
        <source>a calibration record</source>
        <translation>校准记录</translation>
    </message>
    <message>
        <source>a meter&apos;s commands</source>
        <translation>万用表指令文件</translation>
    </message>
    <message>
        <source>a descriptor</source>
        <translation>描述文件</translation>
    </message>
    <message>
        <source>This file is %1, not %2.</source>
        <translation>该文件是%1，不是%2。</translation>
    </message>
    <message>
        <source>This capture has no Modbus TCP requests, and is not of a serial line. Ferrule opens serial captures of link type 250, its own, and bare RTU frames under a user link type.</source>
        <translation>该抓包文件中没有 Modbus TCP 请求，也不是串口抓包。可打开的串口抓包有：链路类型 250、Ferrule 自己的抓包，以及用户自定义链路类型下的 RTU 帧。</translation>
    </message>
    <message>
        <source>Only a capture of Modbus TCP has servers to choose from.</source>
        <translation>只有 Modbus TCP 抓包才能选择服务器。</translation>
    </message>
    <message>
        <source>Many frames in the log have no time of their own, so its times are not used.</source>
        <translation>日志中许多帧没有单独的时间戳，因此不采用其时间。</translation>
    </message>
    <message>
        <source>The log&apos;s times are only to the second, so they are not used.</source>
        <translation>日志的时间戳只精确到秒，因此不采用。</translation>
    </message>
    <message>
        <source>The log&apos;s times run backwards, so they are not used.</source>
        <translation>日志的时间戳有倒退，因此不采用。</translation>
    </message>
    <message>
        <source>The capture has no server “%1”. It has %2.</source>
        <translation>抓包中没有服务器“%1”，只有 %2。</translation>
    </message>
    <message>
        <source>not known</source>
        <translation>未知</translation>
    </message>
    <message>
        <source>Bus load</source>
        <translation>总线负载</translation>
    </message>
    <message>
        <source>Exchanges</source>
        <translation>请求次数</translation>
    </message>
    <message>
        <source>Failures</source>
        <translation>失败次数</translation>
    </message>
    <message>
        <source>Outcome not certain</source>
        <translation>结果不确定</translation>
    </message>
    <message>
        <source>Cycle and load</source>
        <translation>周期与负载</translation>
    </message>
    <message>
        <source>All</source>
        <translation>全部</translation>
    </message>
    <message>
        <source>Failures over time</source>
        <translation>失败的时间分布</translation>
    </message>
    <message>
        <source>Failures in the order of the exchanges</source>
        <translation>失败的分布（按通讯顺序）</translation>
    </message>
    <message>
        <source>Bus report</source>
        <translation>总线诊断报告</translation>
    </message>
    <message>
        <source>%1, report of %2</source>
        <translation>%1，报告时间 %2</translation>
    </message>
    <message>
        <source>Fault</source>
        <translation>故障</translation>
    </message>
    <message>
        <source>What to try: %1</source>
        <translation>处理建议：%1</translation>
    </message>
    <message>
        <source>As above.</source>
        <translation>同上。</translation>
    </message>
    <message>
        <source>Garbled</source>
        <translation>乱码</translation>
    </message>
    <message>
        <source>Share of cycle</source>
        <translation>周期占比</translation>
    </message>
    <message>
        <source>Traffic was missed here.</source>
        <translation>此处漏掉了数据。</translation>
    </message>
    <message>
        <source>Unanswered requests: %1 of %2.</source>
        <translation>%2 次请求中有 %1 次无应答。</translation>
    </message>
    <message>
        <source>Two modules seem to share address %1.</source>
        <translation>地址 %1 疑似冲突：有两个模块使用该地址。</translation>
    </message>
    <message>
        <source>Garbled replies: %1 of %2.</source>
        <translation>%2 次应答中有 %1 次乱码。</translation>
    </message>
    <message>
        <source>At the other addresses: %1 of %2.</source>
        <translation>其他地址的 %2 次应答中有 %1 次乱码。</translation>
    </message>
    <message>
        <source>No other address answers, so bad wiring or termination would look the same.</source>
        <translation>没有其他地址应答可供比较，接线或终端电阻不良也会有同样的现象。</translation>
    </message>
    <message>
        <source>Requests that got two replies: %1.</source>
        <translation>有 %1 次请求收到了两个应答。</translation>
    </message>
    <message>
        <source>Address %1 answers after the master has stopped waiting.</source>
        <translation>地址 %1 在主站超时之后才应答。</translation>
    </message>
    <message>
        <source>Late replies: %1, to %2 requests.</source>
        <translation>%2 次请求中有 %1 次应答迟到。</translation>
    </message>
    <message>
        <source>The slowest took %1.</source>
        <translation>最慢的一次用了 %1。</translation>
    </message>
    <message>
        <source>Addresses above 247 are reserved on a serial line, and few modules answer there. Give the master the module&apos;s own address.</source>
        <translation>串行总线上大于 247 的地址是保留地址，很少有模块会应答。请在主站中填写模块的实际地址。</translation>
    </message>
    <message>
        <source>Check the unit id. Behind a gateway, also check the module&apos;s power and the gateway&apos;s serial settings.</source>
        <translation>请核对单元标识符（从站地址）。若经过网关，还请检查模块电源和网关的串口参数。</translation>
    </message>
    <message>
        <source>Check the module&apos;s power, cable, address and baud rate. If it has been removed, take it out of the master&apos;s program.</source>
        <translation>请检查模块的电源、接线、地址和波特率。若模块已拆除，请从主站程序中删去它。</translation>
    </message>
    <message>
        <source>Address %1 has stopped answering.</source>
        <translation>地址 %1 已停止应答。</translation>
    </message>
    <message>
        <source>Check its power and its cable.</source>
        <translation>请检查模块的电源和接线。</translation>
    </message>
    <message>
        <source>The longest silence lasted %1.</source>
        <translation>最长一次连续无应答持续了 %1。</translation>
    </message>
    <message>
        <source>The longest silence lasted %1 requests.</source>
        <translation>最多连续 %1 次请求无应答。</translation>
    </message>
    <message>
        <source>Check the network and the device&apos;s supply, and poll less often.</source>
        <translation>请检查网络和设备电源，并降低轮询频率。</translation>
    </message>
    <message>
        <source>It never answers “%1”.</source>
        <translation>“%1”从未得到应答。</translation>
    </message>
    <message>
        <source>Compare the request with the module&apos;s manual: its function, first register and count.</source>
        <translation>请对照模块手册，核对该请求的功能码、起始地址和数量。</translation>
    </message>
    <message>
        <source>Each time, the next request followed at once.</source>
        <translation>每次都紧接着出现了下一条请求。</translation>
    </message>
    <message>
        <source>That is %1 % of its requests.</source>
        <translation>无应答的比例为 %1 %。</translation>
    </message>
    <message>
        <source>Replies with another function or size: %1 of %2.</source>
        <translation>%2 次应答中有 %1 次的功能码或长度不对。</translation>
    </message>
    <message>
        <source>Failed tries of “%1”: %2 of %3.</source>
        <translation>“%1”共 %3 次，失败 %2 次。</translation>
    </message>
    <message>
        <source>Check the unit id, and which addresses the gateway passes on.</source>
        <translation>请核对单元标识符（从站地址），以及网关转发的地址范围。</translation>
    </message>
    <message>
        <source>Poll it less often, and pause after each write.</source>
        <translation>请降低该模块的轮询频率，并在每次写入后稍作等待。</translation>
    </message>
    <message>
        <source>Look the exception up in the module&apos;s manual.</source>
        <translation>请在模块手册中查阅该异常码。</translation>
    </message>
    <message>
        <source>Compare the register, count and value with the module&apos;s manual. A PLC&apos;s register 40001 is register 0 on the wire.</source>
        <translation>请对照模块手册，核对寄存器地址、数量和数值。注意 PLC 地址 40001 在报文中是寄存器 0。</translation>
    </message>
    <message>
        <source>Address %1 is slow.</source>
        <translation>地址 %1 应答慢。</translation>
    </message>
    <message>
        <source>It takes %1 ms to answer, where others take %2 ms.</source>
        <translation>该地址的应答时间为 %1 ms，其他地址为 %2 ms。</translation>
    </message>
    <message>
        <source>Its share of the cycle is %1 %.</source>
        <translation>占去轮询周期的 %1 %。</translation>
    </message>
    <message>
        <source>Look for a reply delay in its settings. Otherwise poll it less often than the others, or move it to a port of its own.</source>
        <translation>请查看模块是否设置了应答延时；否则可单独降低其轮询频率，或改接到单独的串口。</translation>
    </message>
    <message>
        <source>Two modules in the list have address %1.</source>
        <translation>列表中有两个模块的地址都是 %1。</translation>
    </message>
    <message>
        <source>Correct the address of one of them, or remove it from the list.</source>
        <translation>请更正其中一个模块的地址，或将其从列表中移除。</translation>
    </message>
    <message>
        <source>Address %1 may not be the model in the list.</source>
        <translation>地址 %1 的型号可能与列表不符。</translation>
    </message>
    <message>
        <source>Read the module&apos;s label, and correct its model in the list.</source>
        <translation>请查看模块铭牌，并更正列表中的型号。</translation>
    </message>
    <message>
        <source>If the master should poll it, compare the addresses in its program with the list.</source>
        <translation>若主站应当轮询该模块，请对照列表核对主站程序中的地址。</translation>
    </message>
    <message>
        <source>Address %1: the cycle is longer than this module&apos;s time-out.</source>
        <translation>地址 %1：轮询周期比该模块的通讯超时更长。</translation>
    </message>
    <message>
        <source>Lengthen the module&apos;s time-out, or poll it more often.</source>
        <translation>请加大模块的通讯超时，或提高轮询频率。</translation>
    </message>
    <message>
        <source>ASCII frames with a good checksum: %1.</source>
        <translation>校验正确的 ASCII 帧有 %1 个。</translation>
    </message>
    <message>
        <source>Only unreadable bytes are heard.</source>
        <translation>只监听到无法识别的字节。</translation>
    </message>
    <message>
        <source>There is no request among %1 bytes.</source>
        <translation>%1 个字节中没有一条请求。</translation>
    </message>
    <message>
        <source>Check the baud rate and format, and whether A and B are swapped.</source>
        <translation>请检查波特率和数据格式，以及 A、B 线是否接反。</translation>
    </message>
    <message>
        <source>Replies are heard, but no requests.</source>
        <translation>只监听到应答，没有请求。</translation>
    </message>
    <message>
        <source>Replies: %1.</source>
        <translation>共 %1 个应答。</translation>
    </message>
    <message>
        <source>Capture both directions of the connection.</source>
        <translation>请同时抓取连接两个方向的报文。</translation>
    </message>
    <message>
        <source>Listen on the pair of wires that carries both.</source>
        <translation>请接到同时传输请求和应答的那对线上监听。</translation>
    </message>
    <message>
        <source>Such replies: %1. The latest came from address %2.</source>
        <translation>这样的应答有 %1 个，最近一个来自地址 %2。</translation>
    </message>
    <message>
        <source>Some of the traffic is not Modbus TCP.</source>
        <translation>部分报文不是 Modbus TCP。</translation>
    </message>
    <message>
        <source>Garbled replies: %1 in %2 exchanges, at addresses %3.</source>
        <translation>%2 次通讯中有 %1 次应答乱码，涉及地址 %3。</translation>
    </message>
    <message>
        <source>Garbled requests and bursts of noise: %1.</source>
        <translation>请求乱码或突发干扰 %1 次。</translation>
    </message>
    <message>
        <source>Check termination at both ends, shielding and signal ground. Keep the cable away from drives, or lower the baud rate.</source>
        <translation>请检查两端的终端电阻、屏蔽层和信号地；让电缆远离变频器，或降低波特率。</translation>
    </message>
    <message>
        <source>A module answers broadcasts.</source>
        <translation>有模块应答了广播。</translation>
    </message>
    <message>
        <source>Address %1 answers broadcasts.</source>
        <translation>地址 %1 应答了广播。</translation>
    </message>
    <message>
        <source>Replies to broadcasts: %1. Such a reply can collide with the next request.</source>
        <translation>对广播的应答有 %1 次，这种应答可能与下一条请求冲突。</translation>
    </message>
    <message>
        <source>Let the master pause after a broadcast, or write to each module by its own address.</source>
        <translation>请让主站在广播后稍作等待，或改为按地址逐个写入。</translation>
    </message>
    <message>
        <source>Unanswered reads: %1.</source>
        <translation>有 %1 次读请求无应答。</translation>
    </message>
    <message>
        <source>Address 0 is for broadcasts, which modules do not answer. Give the master the module&apos;s own address.</source>
        <translation>地址 0 是广播地址，模块不会应答。请在主站中填写模块的实际地址。</translation>
    </message>
    <message>
        <source>No module answers at all.</source>
        <translation>所有模块都没有应答。</translation>
    </message>
    <message>
        <source>Check what they have in common: their supply, the cable from the master, and their baud rate and format.</source>
        <translation>请检查共用部分：电源、主站引出的电缆，以及波特率和数据格式。</translation>
    </message>
    <message>
        <source>More of this kind, at addresses: %1.</source>
        <translation>有同类问题的地址还有：%1。</translation>
    </message>
    <message>
        <source>Faults found: %1.</source>
        <translation>发现 %1 项故障。</translation>
    </message>
    <message>
        <source>Warnings: %1.</source>
        <translation>另有 %1 项警告。</translation>
    </message>
    <message>
        <source>The bus works, with warnings: %1.</source>
        <translation>总线可以工作，但有 %1 项警告。</translation>
    </message>
    <message>
        <source>No fault was found.</source>
        <translation>未发现故障。</translation>
    </message>
    <message>
        <source>No lasting fault was found. Failed requests: %1 of %2.</source>
        <translation>未发现持续性故障。%2 次请求中有 %1 次失败。</translation>
    </message>
    <message>
        <source>Answered</source>
        <translation>正常应答</translation>
    </message>
    <message>
        <source>A real module answers at this address, so Ferrule does not.</source>
        <translation>该地址有真实模块应答，Ferrule 不再应答。</translation>
    </message>
    <message>
        <source>Ferrule stands in for the modules on %1.</source>
        <translation>Ferrule 在 %1 上仿真模块。</translation>
    </message>
    <message>
        <source>answering on %1</source>
        <translation>正在 %1 上应答</translation>
    </message>
    <message>
        <source>not answering on %1</source>
        <translation>已停止在 %1 上应答</translation>
    </message>
    <message>
        <source>Ferrule does not answer until you agree.</source>
        <translation>经您同意后 Ferrule 才会应答。</translation>
    </message>
    <message>
        <source>Bytes are heard, but no requests. Check the master&apos;s baud rate and format, and whether A and B are swapped.</source>
        <translation>收到了数据，但没有有效请求。请检查主站的波特率和数据格式，以及 A、B 线是否接反。</translation>
    </message>
    <message>
        <source>The master&apos;s request was refused: %1.</source>
        <translation>主站的请求被拒绝：%1。</translation>
    </message>
    <message>
        <source>The master wrote %1: %2.</source>
        <translation>主站写入 %1：%2。</translation>
    </message>
    <message>
        <source>The time-out has switched %1: %2.</source>
        <translation>超时保护已切换 %1：%2。</translation>
    </message>
    <message>
        <source>The port runs at %1, so these modules do not answer: %2.</source>
        <translation>端口设置为 %1，因此以下模块不应答：%2。</translation>
    </message>
    <message>
        <source>Report…</source>
        <translation>生成报告…</translation>
    </message>
    <message>
        <source>Open a capture or log</source>
        <translation>打开抓包或日志</translation>
    </message>
    <message>
        <source>Captures and logs</source>
        <translation>抓包文件和日志</translation>
    </message>
    <message>
        <source>The clipboard holds no text. Copy the log&apos;s lines first.</source>
        <translation>剪贴板中没有文本。请先复制日志内容。</translation>
    </message>
    <message>
        <source>Pasted log</source>
        <translation>粘贴的日志</translation>
    </message>
    <message>
        <source>Requests and replies</source>
        <translation>请求与应答</translation>
    </message>
    <message>
        <source>Request</source>
        <translation>请求</translation>
    </message>
    <message>
        <source>Delay ms</source>
        <translation>应答时间 ms</translation>
    </message>
    <message>
        <source>Only failures</source>
        <translation>只显示失败</translation>
    </message>
    <message>
        <source>Modbus ASCII is heard. Ferrule sends nothing.</source>
        <translation>监听到 Modbus ASCII 报文。Ferrule 不发送任何数据。</translation>
    </message>
    <message>
        <source>Diagnosis</source>
        <translation>诊断</translation>
    </message>
    <message>
        <source>Server</source>
        <translation>服务器</translation>
    </message>
    <message>
        <source>Set or ramp…</source>
        <translation>设定或渐变…</translation>
    </message>
    <message>
        <source>Simulated. Click an input or a value to set it.</source>
        <translation>全部为仿真值。单击输入点或数值即可设定。</translation>
    </message>
    <message>
        <source>Simulate %1</source>
        <translation>仿真 %1</translation>
    </message>
    <message>
        <source>Set by the master</source>
        <translation>由主站写入</translation>
    </message>
    <message>
        <source>Back and forth, until another value is set</source>
        <translation>往复变化，直到设定新值</translation>
    </message>
    <message>
        <source>requests from the master: %1</source>
        <translation>主站请求：%1</translation>
    </message>
    <message>
        <source>SIMULATED: no value is real</source>
        <translation>仿真中：所有数值均非实测</translation>
    </message>
    <message>
        <source>Open a capture or log…</source>
        <translation>打开抓包或日志…</translation>
    </message>
    <message>
        <source>Paste a log</source>
        <translation>粘贴日志</translation>
    </message>
    <message>
        <source>Stand in for the modules…</source>
        <translation>从站仿真…</translation>
    </message>
    <message>
        <source>Stand in</source>
        <translation>从站仿真</translation>
    </message>
    <message>
        <source>There are no modules to stand in for. Open a project, or start from a point list.</source>
        <translation>没有可仿真的模块。请打开工程，或从点表开始。</translation>
    </message>
    <message>
        <source>Stand in for the modules</source>
        <translation>从站仿真</translation>
    </message>
    <message>
        <source>Ferrule answers a master, such as a PLC, as the planned modules would. Every value is simulated, and none goes into the project. On a serial port it listens first, and asks if a real module answers.</source>
        <translation>Ferrule 按工程组态应答主站（如 PLC）。所有数值均为仿真值，不会写入工程。使用串口时先监听，发现真实模块应答会先询问。</translation>
    </message>
    <message>
        <source>%1 (%2) answers on</source>
        <translation>%1（%2）的应答端口</translation>
    </message>
    <message>
        <source>A serial port, tcp://HOST:PORT or rtu+tcp://HOST:PORT. With 127.0.0.1 only this computer can connect; with 0.0.0.0 anyone on the network can.</source>
        <translation>可填串口、tcp://HOST:PORT 或 rtu+tcp://HOST:PORT。填 127.0.0.1 时仅本机可连接；填 0.0.0.0 时网络上的任何设备均可连接。</translation>
    </message>
    <message>
        <source>Two buses cannot both answer on %1.</source>
        <translation>两条总线不能同时在 %1 上应答。</translation>
    </message>
    <message>
        <source>Ports…</source>
        <translation>端口…</translation>
    </message>
    <message>
        <source>Decide…</source>
        <translation>处理…</translation>
    </message>
    <message>
        <source>Real modules on %1</source>
        <translation>%1 上有真实模块</translation>
    </message>
    <message>
        <source>If this is a running plant, its master will act on simulated values. Two answers at one address garble each other.</source>
        <translation>如果现场正在运行，主站会按仿真值动作。同一地址的两个应答会相互干扰。</translation>
    </message>
    <message>
        <source>Listen again</source>
        <translation>重新监听</translation>
    </message>
    <message>
        <source>Answer for the other addresses</source>
        <translation>仅应答其余地址</translation>
    </message>
    <message>
        <source>Answer for all</source>
        <translation>应答全部地址</translation>
    </message>
    <message>
        <source>--format needs --baud.</source>
        <translation>使用 --format 时还须给出 --baud。</translation>
    </message>
    <message>
        <source>It has no usable times, so no recording can be made of it. Leave out --record.</source>
        <translation>其中没有可用的时间戳，无法生成记录文件。请去掉 --record。</translation>
    </message>
    <message>
        <source>The file holds no request that Ferrule can decode.</source>
        <translation>文件中没有可解析的请求。</translation>
    </message>
    <message>
        <source>Print the exchanges, values and findings in a capture or a text log. - is standard input.</source>
        <translation>打印抓包文件或文本日志中的通讯、数值和诊断结果。- 表示标准输入。</translation>
    </message>
    <message>
        <source>No Modbus RTU master was heard.</source>
        <translation>没有监听到 Modbus RTU 主站。</translation>
    </message>
    <message>
        <source>This file is neither a project nor a module&apos;s report. “ferrule-cli import-points --create” makes a project from a point list.</source>
        <translation>该文件既不是工程，也不是模块报告。可用“ferrule-cli import-points --create”由点表生成工程。</translation>
    </message>
    <message>
        <source>The project has no modules.</source>
        <translation>工程中没有模块。</translation>
    </message>
    <message>
        <source>Several channels are called “%1”. Give the address and the key.</source>
        <translation>有多个通道名为“%1”。请给出地址和键名。</translation>
    </message>
    <message>
        <source>“%1” is neither a tag of the project nor ADDRESS:KEY.</source>
        <translation>“%1”既不是工程中的位号，也不是 ADDRESS:KEY 的形式。</translation>
    </message>
    <message>
        <source>--port cannot be given together with --listen or --link.</source>
        <translation>--port 不能与 --listen 或 --link 同时使用。</translation>
    </message>
    <message>
        <source>Address %1: asked %2, unanswered %3, garbled %4, refused %5</source>
        <translation>地址 %1：请求 %2 次，无应答 %3 次，乱码 %4 次，异常应答 %5 次</translation>
    </message>
    <message>
        <source>%1; mean / worst delay %2 ms.</source>
        <translation>%1；平均 / 最长延迟 %2 ms。</translation>
    </message>
    <message>
        <source>Also save the findings and figures as a PDF of one or two pages.</source>
        <translation>同时把诊断结果和统计数据保存为一至两页的 PDF。</translation>
    </message>
    <message>
        <source>Which of the project&apos;s buses, by its number or its port.</source>
        <translation>工程中的哪条总线：序号或端口。</translation>
    </message>
    <message>
        <source>Answer even at an address where a real module answers.</source>
        <translation>即使某地址有真实模块应答，也照常应答。</translation>
    </message>
    <message>
        <source>No module is known yet. Under Diagnosis, choose an address and its model.</source>
        <translation>还没有已知的模块。请在“诊断”页选择一个地址，并指定其型号。</translation>
    </message>
    <message>
        <source>These are the last values in the file.</source>
        <translation>以下是文件中最后的数值。</translation>
    </message>
    <message>
        <source>Panels</source>
        <translation>面板</translation>
    </message>
    <message>
        <source>Listening at %1 baud. This port cannot tell the parity, so look that up in the master.</source>
        <translation>正在以 %1 波特率监听。此端口无法分辨校验方式，请查看主站的设置。</translation>
    </message>
    <message>
        <source>The file is open in another program. Close it there, and save again.</source>
        <translation>文件已在其他程序中打开。请先在那里关闭，再重新保存。</translation>
    </message>
    <message>
        <source>Ferrule is recording, or is working with a module.</source>
        <translation>Ferrule 正在记录数据或操作模块。</translation>
    </message>
    <message>
        <source>Ferrule project</source>
        <translation>Ferrule 工程</translation>
    </message>
    <message>
        <source>Ferrule recording</source>
        <translation>Ferrule 记录文件</translation>
    </message>
    <message>
        <source>This capture has RTU frames inside TCP, as a serial server passes them on. In Wireshark choose Follow TCP Stream and Hex Dump, and paste that as a log.</source>
        <translation>此抓包是串口服务器透传的 RTU 报文。请在 Wireshark 中选择“追踪 TCP 流”和“Hex 转储”，再把内容作为日志粘贴。</translation>
    </message>
    <message>
        <source>The log names no ports to choose from.</source>
        <translation>日志中没有可供选择的端口。</translation>
    </message>
    <message>
        <source>The log has no port “%1”. It has %2.</source>
        <translation>日志中没有端口“%1”，只有 %2。</translation>
    </message>
    <message>
        <source>The log has several ports: %1. Only %2 is shown.</source>
        <translation>日志中有多个端口：%1。当前只显示 %2。</translation>
    </message>
    <message>
        <source>Attempts to connect that failed: %1.</source>
        <translation>连接失败 %1 次。</translation>
    </message>
    <message>
        <source>Check its power and its network cable, and how many connections it allows.</source>
        <translation>请检查服务器的电源、网线和允许的连接数。</translation>
    </message>
    <message>
        <source>Choose another with --server.</source>
        <translation>可用 --server 另选一个。</translation>
    </message>
    <message>
        <source>Which server of a Modbus TCP capture to decode, or which port of a log.</source>
        <translation>解析 Modbus TCP 抓包中的哪个服务器，或日志中的哪个端口。</translation>
    </message>
    <message>
        <source>No serial server has connected yet.</source>
        <translation>还没有串口服务器连入。</translation>
    </message>
    <message>
        <source>The connection was interrupted, so the request was not sent.</source>
        <translation>连接中断，本请求未发送。</translation>
    </message>
    <message>
        <source>The bus was busy, so the request was not sent, and will not be sent later. Try again.</source>
        <translation>总线忙，请求未发出，之后也不会补发。请重试。</translation>
    </message>
    <message>
        <source>Address %1 does not accept long reads. Ferrule now splits them.</source>
        <translation>地址 %1 不接受较长的读请求，Ferrule 已改为分段读取。</translation>
    </message>
    <message>
        <source>Address %1 misses requests that come right after a reply. Ferrule now waits %2 ms before each one.</source>
        <translation>地址 %1 会漏收紧跟在应答之后的请求，现已改为等待 %2 ms 再发送。</translation>
    </message>
    <message>
        <source>The USB adapter delays replies by up to 16 ms. For faster polling, set its latency timer to 1 ms: on Windows in Device Manager, under the port&apos;s advanced settings; on Linux in /sys/bus/usb-serial/devices/ttyUSB0/latency_timer.</source>
        <translation>USB 转换器使应答最多延迟 16 ms。把延迟计时器设为 1 ms 可加快轮询：Windows 下在设备管理器中该端口的高级设置里；Linux 下在 /sys/bus/usb-serial/devices/ttyUSB0/latency_timer。</translation>
    </message>
    <message>
        <source>“%1” has a character that %2 cannot store.</source>
        <translation>“%1”中有 %2 无法表示的字符。</translation>
    </message>
    <message>
        <source>“%1” needs %2 bytes, but the module can store only %3.</source>
        <translation>“%1”占 %2 字节，而模块只能存 %3 字节。</translation>
    </message>
    <message>
        <source>An internal error in Ferrule stopped this action (%1).</source>
        <translation>Ferrule 发生内部错误，已停止本次操作（%1）。</translation>
    </message>
    <message>
        <source>JSON does not allow comments. Remove this one.</source>
        <translation>JSON 不支持注释，请删除此注释。</translation>
    </message>
    <message>
        <source>JSON does not allow the quotation mark %1. Replace it with the straight double one, &quot;.</source>
        <translation>%1 不是 JSON 的引号，请改用半角双引号 &quot;。</translation>
    </message>
    <message>
        <source>A comma is not allowed before “%1”. Remove it.</source>
        <translation>“%1”前面不能有逗号，请删除。</translation>
    </message>
    <message>
        <source>“%1” must be in lower case.</source>
        <translation>“%1”必须小写。</translation>
    </message>
    <message>
        <source>up to 64 lower-case Latin letters, digits and _, with a letter first</source>
        <translation>最多 64 个小写英文字母、数字和 _，以字母开头</translation>
    </message>
    <message>
        <source>“%1” is not valid here. Expected %2.</source>
        <translation>“%1”不符合要求，应为%2。</translation>
    </message>
    <message>
        <source>“format” is missing, so this is not a Ferrule file.</source>
        <translation>缺少“format”，这不是 Ferrule 的文件。</translation>
    </message>
    <message>
        <source>The file is not an .xlsx workbook, or it is damaged.</source>
        <translation>不是 .xlsx 工作簿，或文件已损坏。</translation>
    </message>
    <message>
        <source>Unpacked, the workbook is larger than the limit of %1 MB.</source>
        <translation>解压后超过 %1 MB 的上限。</translation>
    </message>
    <message>
        <source>This is an OpenDocument file. Save it as .xlsx or CSV.</source>
        <translation>这是 OpenDocument 文件，请另存为 .xlsx 或 CSV。</translation>
    </message>
    <message>
        <source>This is an .xls workbook, or it has a password. Save it as .xlsx or CSV, with no password.</source>
        <translation>这是 .xls 工作簿，或设有密码。请另存为不带密码的 .xlsx 或 CSV。</translation>
    </message>
    <message>
        <source>The workbook could not be made in the folder for temporary files (%1).</source>
        <translation>无法在临时文件夹中生成（%1）。</translation>
    </message>
    <message>
        <source>The workbook could not be made in the folder for temporary files. %1</source>
        <translation>无法在临时文件夹中生成该文件。%1</translation>
    </message>
    <message>
        <source>“%1” could mean %2 or %3. Type the one that you mean.</source>
        <translation>“%1”可能是 %2，也可能是 %3。请明确写成其中之一。</translation>
    </message>
    <message>
        <source>Bytes are heard, but no Modbus RTU frames at any usual setting. Check whether A and B are swapped. If the baud rate is unusual, type it in.</source>
        <translation>能收到字节，但在任何设置下都没有 Modbus RTU 帧。请检查 A、B 是否接反；如果波特率不常用，请直接指定。</translation>
    </message>
    <message>
        <source>%1 does not support %2.</source>
        <translation>%1 不支持 %2。</translation>
    </message>
    <message>
        <source>The driver cannot open %1. Unplug the adapter and plug it in again. If this happens often, install another version of the driver.</source>
        <translation>驱动程序无法打开 %1。请重新插拔转换器；如果经常如此，请换用其他版本的驱动程序。</translation>
    </message>
    <message>
        <source>%1 is not a serial port, or does not support this baud rate and format.</source>
        <translation>%1 不是串口，或不支持此波特率和数据格式。</translation>
    </message>
    <message>
        <source>Port %1 was disconnected. Check the adapter and its cable.</source>
        <translation>串口 %1 已断开。请检查转换器及其连线。</translation>
    </message>
    <message>
        <source>%1 closed the connection.</source>
        <translation>与 %1 的连接已被对方关闭。</translation>
    </message>
    <message>
        <source>Ferrule cannot listen to another master on Modbus TCP. Use a serial port, or a serial server that passes RTU frames through.</source>
        <translation>Modbus TCP 上收不到其他主站的报文。请通过串口或透传 RTU 报文的串口服务器监听。</translation>
    </message>
    <message>
        <source>The bus has traffic that cannot be read at %1, probably from another master at another baud rate. Listen to that master, or stop it. If there is none, check the bus for noise.</source>
        <translation>总线上有数据，但按 %1 无法解析，可能是其他主站正以别的波特率通讯。请改为监听，或停止该主站；如果没有其他主站，请排查线路干扰。</translation>
    </message>
    <message>
        <source>The replies come with stray bytes, which Ferrule skips. Check the bus&apos;s bias resistors.</source>
        <translation>应答中夹有杂散字节，已自动跳过。请检查总线的偏置电阻。</translation>
    </message>
    <message>
        <source>Another master is on this bus (address %1: %2). Listen to it, or stop it.</source>
        <translation>总线上有其他主站（地址 %1：%2）。可改为监听，或停止该主站。</translation>
    </message>
    <message>
        <source>The driver of %1 aborted a read. Ferrule is reopening the port.</source>
        <translation>%1 的驱动程序中止了读取，正在重新打开端口。</translation>
    </message>
    <message>
        <source>Frames arrive that Ferrule did not ask for. Check whether another master uses this gateway.</source>
        <translation>收到了未请求的报文。请检查是否有其他主站在使用此网关。</translation>
    </message>
    <message>
        <source>%1 exists and is not a Ferrule capture. Choose another name.</source>
        <translation>%1 已存在，且不是 Ferrule 的抓包文件。请换一个文件名。</translation>
    </message>
    <message>
        <source>The capture is cut short or damaged. Only the part before that point was read.</source>
        <translation>抓包文件不完整或已损坏，只读取了之前的部分。</translation>
    </message>
    <message>
        <source>Gaps where the capture missed traffic: %1.</source>
        <translation>抓包有 %1 处漏掉了数据。</translation>
    </message>
    <message>
        <source>The capture has several line settings: %1. Each delay is calculated at its own baud rate.</source>
        <translation>抓包中有多种通讯参数：%1。应答时间按各自的波特率计算。</translation>
    </message>
    <message>
        <source>The two checksum bytes are swapped, so no module will answer. The sender must put the low byte first.</source>
        <translation>校验码的两个字节顺序反了，模块不会应答。发送方须先发低字节。</translation>
    </message>
    <message>
        <source>This is a text log of Modbus TCP, which Ferrule cannot decode. Capture the traffic with Wireshark, and open that file.</source>
        <translation>这是 Modbus TCP 的文本日志，无法解析。请用 Wireshark 抓包后打开抓包文件。</translation>
    </message>
    <message>
        <source>No Modbus frame was found. Open a pcap or pcapng capture, or a log that has RTU frames in hexadecimal with their checksums.</source>
        <translation>没有找到 Modbus 报文。请打开 pcap、pcapng 抓包文件，或含有十六进制 RTU 报文（带校验码）的日志。</translation>
    </message>
    <message>
        <source>The log has no clear date. Exports show a date in January 1970 in its place.</source>
        <translation>日志没有明确的日期，导出时以 1970 年 1 月的日期代替。</translation>
    </message>
    <message>
        <source>The log has no times and no marks such as Tx and Rx, so a write&apos;s acknowledgement looks like a retry. Writes that cannot be confirmed: %1.</source>
        <translation>没有时间戳或 Tx、Rx 之类的收发标记，无法区分写入的应答与主站重发，因此有 %1 次写入无法确认。</translation>
    </message>
    <message>
        <source>The capture has several servers: %1. Only %2 is shown and diagnosed.</source>
        <translation>抓包中有多个服务器：%1。当前只显示和诊断 %2。</translation>
    </message>
    <message>
        <source>The log is larger than the limit of %1 MB. Open a part of it.</source>
        <translation>日志超过了 %1 MB 的上限。请截取一部分后再打开。</translation>
    </message>
    <message>
        <source>The reply has a bad checksum. Check termination and shielding, and whether two modules share this address.</source>
        <translation>应答校验错误。请检查终端电阻和屏蔽，以及是否有两个模块使用同一地址。</translation>
    </message>
    <message>
        <source>The reply is too short for this request.</source>
        <translation>应答长度不足。</translation>
    </message>
    <message>
        <source>The reply is too long for this request.</source>
        <translation>应答过长。</translation>
    </message>
    <message>
        <source>The reply has the transaction number of another request. Lengthen the time-out, or check the gateway&apos;s firmware.</source>
        <translation>应答的事务号与请求不符。请延长超时，或检查网关固件。</translation>
    </message>
    <message>
        <source>The reply was discarded, because it could be a late reply to an earlier request. Try again in a few seconds.</source>
        <translation>此应答可能是先前请求的迟到应答，已丢弃。请过几秒再试。</translation>
    </message>
    <message>
        <source>The reply was garbled.</source>
        <translation>应答是乱码。</translation>
    </message>
    <message>
        <source>It is not certain which reply belongs to this request.</source>
        <translation>无法确定哪条应答属于该请求。</translation>
    </message>
    <message>
        <source>The module was changed, but the project could not be updated.</source>
        <translation>模块已修改，但未能更新工程。</translation>
    </message>
    <message>
        <source>Channels are matched by number, and the %1 has no %2.</source>
        <translation>通道按编号对应，%1 没有 %2。</translation>
    </message>
    <message>
        <source>%1 has replaced the old module in the project. Nothing was written to it.</source>
        <translation>%1 已在工程中替换原模块，未写入任何内容。</translation>
    </message>
    <message>
        <source>The new module lacks these channels, whose settings are kept: %1.</source>
        <translation>新模块没有以下通道，其设置仍然保留：%1。</translation>
    </message>
    <message>
        <source>The model of the device at address %1 is not certain.</source>
        <translation>无法确定地址 %1 上的设备是什么型号。</translation>
    </message>
    <message>
        <source>Choose only the model that is on its label. With the wrong model, a click can switch the wrong output.</source>
        <translation>请按铭牌选择型号。型号选错，可能误动其他输出。</translation>
    </message>
    <message>
        <source>Other model: show its registers</source>
        <translation>其他型号：查看寄存器</translation>
    </message>
    <message>
        <source>Skip this module</source>
        <translation>跳过此模块</translation>
    </message>
    <message>
        <source>A %1 answers at address %2 at %3. The project has “%4” at this address, at another baud rate.</source>
        <translation>地址 %2 上有一台 %1 以 %3 应答，而工程中的“%4”使用其他波特率。</translation>
    </message>
    <message>
        <source>Add as a new module</source>
        <translation>新增模块</translation>
    </message>
    <message>
        <source>Replace the old module</source>
        <translation>替换原模块</translation>
    </message>
    <message>
        <source>View only</source>
        <translation>仅查看</translation>
    </message>
    <message>
        <source>A %1 answers at address %2, but the project has “%3” there. No choice here writes to the module.</source>
        <translation>地址 %2 上应答的是 %1，而工程中此地址是“%3”。无论选哪一项，都不会写入模块。</translation>
    </message>
    <message>
        <source>Add as a new module: both are listed. Give one of them another address before you connect both.</source>
        <translation>新增模块：与原模块并列。两者同时接入前，请先修改其中一个的地址。</translation>
    </message>
    <message>
        <source>Replace the old module: the new one gets its name, channel names and alarms. The old backups are kept.</source>
        <translation>替换原模块：沿用其名称、通道名称和报警设置，原有备份保留。</translation>
    </message>
    <message>
        <source>View only: the project stays as it is.</source>
        <translation>仅查看：工程保持不变。</translation>
    </message>
    <message>
        <source>The project has %2 modules on %1. Have they moved to %3, or is that another bus?</source>
        <translation>工程中 %1 上有 %2 个模块。它们已改接到 %3，还是这是另一条总线？</translation>
    </message>
    <message>
        <source>Another program removed or replaced the module in the project, so this backup was not kept.</source>
        <translation>其他程序在此期间移除或更换了该模块，本次备份未保留。</translation>
    </message>
    <message>
        <source>Already at this setting.</source>
        <translation>已是此设置。</translation>
    </message>
    <message>
        <source>Another module has the same address. Change the address first.</source>
        <translation>与另一个模块地址相同。请先修改地址。</translation>
    </message>
    <message>
        <source>Set its DIP switches (%1), then switch its power off and on.</source>
        <translation>请设置拨码开关（%1），然后重新上电。</translation>
    </message>
    <message>
        <source>The manual gives no way to set the %1 to %2.</source>
        <translation>手册未说明如何把 %1 设为 %2。</translation>
    </message>
    <message>
        <source>Use one baud rate for all</source>
        <translation>统一波特率</translation>
    </message>
    <message>
        <source>It does not answer at %1 yet. Set its DIP switches, then switch its power off and on.</source>
        <translation>模块尚未以 %1 应答。请设置拨码开关，然后重新上电。</translation>
    </message>
    <message>
        <source>Start above address %1, which every new module has from the factory.</source>
        <translation>起始地址须大于 %1，这是新模块的出厂地址。</translation>
    </message>
    <message>
        <source>The module at address %1 was connected before the start and seems to be in use (%2), so it was skipped. If it is a spare, connect it after the start.</source>
        <translation>%1 号模块在开始前就已接入，且像是在用模块（%2），已跳过。如果是备件，请在开始之后再接入。</translation>
    </message>
    <message>
        <source>%1 is at %2, and a new output type would change that signal. Set it to the low end of its range first.</source>
        <translation>%1 当前为 %2，修改输出类型会使信号变化。请先将其调到量程下限。</translation>
    </message>
    <message>
        <source>The module has changed since the preview, so nothing was written to it. Try again.</source>
        <translation>预览之后模块参数有变化，未写入。请重试。</translation>
    </message>
    <message>
        <source>Turn the model check back on</source>
        <translation>恢复型号核对</translation>
    </message>
    <message>
        <source>Type a reason.</source>
        <translation>请填写原因。</translation>
    </message>
    <message>
        <source>Nothing was added.</source>
        <translation>没有补填任何内容。</translation>
    </message>
    <message>
        <source>The module answers at none of its possible addresses. Check its power and cable, or switch its power off and on.</source>
        <translation>模块在可能的地址上都没有应答。请检查电源和接线，或将模块断电重启。</translation>
    </message>
    <message>
        <source>Modules answer both at %1 and at %2. Disconnect the other module, and search again.</source>
        <translation>“%1”和“%2”都有模块应答。请断开另一个模块，再重新查找。</translation>
    </message>
    <message>
        <source>The module has stored the new setting. Switch its power off and on to use it.</source>
        <translation>模块已保存新设置，断电重启后生效。</translation>
    </message>
    <message>
        <source>The module does not have its parameters yet. Run the replacement or bench mode again.</source>
        <translation>模块的参数尚未写入。请重新执行更换或批量配置。</translation>
    </message>
    <message>
        <source>Find the %1 after a change of address</source>
        <translation>查找改过地址的 %1</translation>
    </message>
    <message>
        <source>Restore the values of address %1</source>
        <translation>恢复 %1 号模块的原值</translation>
    </message>
    <message>
        <source>This module has no plan and no backup.</source>
        <translation>此模块既没有组态，也没有备份。</translation>
    </message>
    <message>
        <source>The new module will get the plan.</source>
        <translation>将向新模块写入组态。</translation>
    </message>
    <message>
        <source>The new module will get the backup of %1.</source>
        <translation>将向新模块写入 %1 的备份。</translation>
    </message>
    <message>
        <source>The new module will get the plan. Parameters that are not in the plan come from the backup of %1.</source>
        <translation>将向新模块写入组态；组态中没有的参数取自 %1 的备份。</translation>
    </message>
    <message>
        <source>“%1” was sent, but the module did not answer. That is normal if the command restarts it.</source>
        <translation>已发送“%1”，模块没有应答。如果该命令会使模块重启，这属于正常现象。</translation>
    </message>
    <message>
        <source>The module may have carried it out anyway.</source>
        <translation>命令仍有可能已被执行。</translation>
    </message>
    <message>
        <source>The earlier writes at this address went to another unit. This one has serial number %1.</source>
        <translation>此地址以前的写入针对的是另一个模块。当前模块的序列号是 %1。</translation>
    </message>
    <message>
        <source>The newest snapshot at this address was taken at %1 baud, and may be from another module. If it is from this one, apply it: %2</source>
        <translation>此地址最新的快照是在波特率 %1 下保存的，可能属于另一个模块。若确属本模块，请用 apply 应用：%2</translation>
    </message>
    <message>
        <source>The meter does not answer. Check its cable and its interface settings.</source>
        <translation>万用表无应答。请检查线缆和通讯接口设置。</translation>
    </message>
    <message>
        <source>The meter answers “%1”, which is not a maker and model. Check its baud rate.</source>
        <translation>万用表的应答“%1”不是厂商和型号。请检查波特率。</translation>
    </message>
    <message>
        <source>The meter is set to “%1”. Switch it to DC voltage.</source>
        <translation>万用表当前挡位为“%1”，请切换到直流电压挡。</translation>
    </message>
    <message>
        <source>The meter is set to “%1”. Switch it to DC current.</source>
        <translation>万用表当前挡位为“%1”，请切换到直流电流挡。</translation>
    </message>
    <message>
        <source>The meter answers “%1”, which is not a reading.</source>
        <translation>万用表的应答“%1”不是读数。</translation>
    </message>
    <message>
        <source>The meter&apos;s reading “%1” is not in %2.</source>
        <translation>万用表的读数“%1”不是以 %2 为单位。</translation>
    </message>
    <message>
        <source>The value is longer than “largest_read”.</source>
        <translation>该值的长度超过了“largest_read”。</translation>
    </message>
    <message>
        <source>Reading this point needs function %1, which is not among the function codes.</source>
        <translation>读取此点需要功能码 %1，但所列功能码中没有。</translation>
    </message>
    <message>
        <source>The type and factor of this point have not been confirmed.</source>
        <translation>此点的类型和系数尚未确认。</translation>
    </message>
    <message>
        <source>The address would be outside 0 to 65535.</source>
        <translation>地址超出 0～65535。</translation>
    </message>
    <message>
        <source>The word order is not given. Low word first was chosen.</source>
        <translation>未给出字序，已选择低字在前。</translation>
    </message>
    <message>
        <source>The file was read as %1. If the names look garbled, choose another encoding (on the command line, --encoding NAME).</source>
        <translation>文件按 %1 读取。如果名称显示异常，请选择其他编码；命令行中用 --encoding NAME。</translation>
    </message>
    <message>
        <source>The workbook has several sheets: %1. Choose * for all of them.</source>
        <translation>工作簿有多个工作表：%1。选择 * 表示全部。</translation>
    </message>
    <message>
        <source>The names of its values cannot be imported, so numbers are shown.</source>
        <translation>各取值的名称无法导入，将显示为数字。</translation>
    </message>
    <message>
        <source>The file does not include Kepware&apos;s setting “first word low”. Its default, on, is assumed.</source>
        <translation>文件中没有 Kepware 的“低字在前”设置，已按其默认值（开启）处理。</translation>
    </message>
    <message>
        <source>The table gives no type. %1 is assumed.</source>
        <translation>表中未给出类型，已按 %1 处理。</translation>
    </message>
    <message>
        <source>Ferrule does not support the scaling “%1”.</source>
        <translation>Ferrule 不支持换算方式“%1”。</translation>
    </message>
    <message>
        <source>The dot in “%1” was read as a decimal point.</source>
        <translation>“%1”中的点已按小数点处理。</translation>
    </message>
    <message>
        <source>A title or a remark; ignored.</source>
        <translation>标题或备注，已忽略。</translation>
    </message>
    <message>
        <source>The code for “%1” cannot be imported, and is shown as a number.</source>
        <translation>无法保留表示“%1”的代码，该代码将显示为数字。</translation>
    </message>
    <message>
        <source>The factor is in another register, which Ferrule does not support.</source>
        <translation>系数存放在另一个寄存器中，不支持这种方式。</translation>
    </message>
    <message>
        <source>It must be written together with other registers, which Ferrule does not support.</source>
        <translation>此寄存器须与其他寄存器一起写入，不支持这种方式。</translation>
    </message>
    <message>
        <source>Only firmware %1 to %2 has this register.</source>
        <translation>仅固件版本 %1 至 %2 有此寄存器。</translation>
    </message>
    <message>
        <source>The file has notes. Read them to see how far it was checked.</source>
        <translation>文件带有备注（notes），请查看其中的核对说明。</translation>
    </message>
    <message>
        <source>There is no valid “poll” row above this one.</source>
        <translation>此行上方没有有效的“poll”行。</translation>
    </message>
    <message>
        <source>The address is outside the range of its “poll” row.</source>
        <translation>地址超出了所属“poll”行的范围。</translation>
    </message>
    <message>
        <source>This row repeats an earlier one, and was ignored.</source>
        <translation>与前面的行重复，已忽略。</translation>
    </message>
    <message>
        <source>This row overlaps another. Check its address and data type.</source>
        <translation>此行与另一行重叠。请核对地址和数据类型。</translation>
    </message>
    <message>
        <source>This row uses the same register bits as line %1.</source>
        <translation>此行与第 %1 行占用相同的寄存器位。</translation>
    </message>
    <message>
        <source>Reserved; ignored.</source>
        <translation>保留寄存器，已忽略。</translation>
    </message>
    <message>
        <source>Only a few addresses have letters, such as %1. The others could be decimal or hexadecimal.</source>
        <translation>只有少数地址含字母，如 %1。其余地址可能是十进制，也可能是十六进制。</translation>
    </message>
    <message>
        <source>Most addresses are marked as hexadecimal. The others, such as %1, are assumed to be decimal.</source>
        <translation>多数地址带有十六进制标记。没有标记的地址（如 %1）已按十进制处理。</translation>
    </message>
    <message>
        <source>A title says that addresses count from 1, as in PLC notation.</source>
        <translation>标题提到地址从 1 开始，与 PLC 表示法相同。</translation>
    </message>
    <message>
        <source>This row has no address.</source>
        <translation>此行没有地址。</translation>
    </message>
    <message>
        <source>The Modbus table is not given. Holding registers are assumed.</source>
        <translation>未注明数据区，已按保持寄存器处理。</translation>
    </message>
    <message>
        <source>The row&apos;s description does not match its data type.</source>
        <translation>该行的说明与类型不符。</translation>
    </message>
    <message>
        <source>The access is not given. Read-only is assumed.</source>
        <translation>未说明是否可写，已按只读处理。</translation>
    </message>
    <message>
        <source>The access “%1” is not understood. Read-only is assumed.</source>
        <translation>无法识别读写属性“%1”，已按只读处理。</translation>
    </message>
    <message>
        <source>This Modbus table cannot be written, so the point is read-only.</source>
        <translation>该数据区不能写入，已按只读处理。</translation>
    </message>
    <message>
        <source>The remark gives a factor for another unit. No factor is applied.</source>
        <translation>说明中的系数对应另一个单位，未使用系数。</translation>
    </message>
    <message>
        <source>The factor “%1” is not understood. No factor is applied.</source>
        <translation>无法识别系数“%1”，未使用系数。</translation>
    </message>
    <message>
        <source>The unit “%1” may include a factor that is not understood. No factor is applied.</source>
        <translation>单位“%1”中可能含有无法识别的系数，未使用系数。</translation>
    </message>
    <message>
        <source>The lowest and highest values are not both numbers, so no limits are set.</source>
        <translation>最小值和最大值不是两个数字，因此未设置限值。</translation>
    </message>
    <message>
        <source>The row gives two ranges, but no factor. No factor is applied.</source>
        <translation>该行给出了两个范围，但没有系数，未使用系数。</translation>
    </message>
    <message>
        <source>A title mentions a factor that may be meant for this row. No factor is applied.</source>
        <translation>标题提到了系数，可能适用于该行，未使用系数。</translation>
    </message>
    <message>
        <source>The remark has a number or a formula that is not understood. Factor %1 and offset %2 are assumed.</source>
        <translation>备注中有无法识别的数字或公式，已按系数 %1、偏移 %2 处理。</translation>
    </message>
    <message>
        <source>Most factors are below 1, so all are assumed to multiply.</source>
        <translation>多数系数小于 1，因此全部按乘数处理。</translation>
    </message>
    <message>
        <source>The factor is assumed to multiply. If it divides, import again with --factor divide.</source>
        <translation>系数已按乘数处理。如果是除数，请加 --factor divide 重新导入。</translation>
    </message>
    <message>
        <source>The row gives two factors, %1 and %2. The first is used.</source>
        <translation>该行给出两个系数 %1 和 %2，已采用前者。</translation>
    </message>
    <message>
        <source>The factor is not stated clearly. %1 is assumed.</source>
        <translation>系数未明确给出，已按 %1 处理。</translation>
    </message>
    <message>
        <source>The range has decimals, but no factor is given. No factor is applied.</source>
        <translation>范围带小数，但未给出系数，未使用系数。</translation>
    </message>
    <message>
        <source>The range could be of the raw register or of the scaled value, so no limits are set.</source>
        <translation>范围可能指寄存器值，也可能指实际值，因此未设置限值。</translation>
    </message>
    <message>
        <source>The range has another unit or extra values, so no limits are set.</source>
        <translation>范围的单位不同，或另有其他取值，因此未设置限值。</translation>
    </message>
    <message>
        <source>The text&apos;s length could be in bytes or in registers. Registers are assumed.</source>
        <translation>文本长度可能以字节计，也可能以寄存器计，已按寄存器处理。</translation>
    </message>
    <message>
        <source>The length could be in bytes or in registers. Registers are assumed.</source>
        <translation>长度可能以字节计，也可能以寄存器计，已按寄存器处理。</translation>
    </message>
    <message>
        <source>This row and the next were joined, as the high and low half of one value.</source>
        <translation>已与下一行合并，作为同一数值的高位和低位。</translation>
    </message>
    <message>
        <source>The text&apos;s length is not given.</source>
        <translation>未给出文本长度。</translation>
    </message>
    <message>
        <source>The table gives no type, and the next register is not listed. %1 is assumed.</source>
        <translation>表中未给出类型，且未列出下一个寄存器，已按 %1 处理。</translation>
    </message>
    <message>
        <source>The width of this type is not certain. %1 is assumed.</source>
        <translation>该类型也可能是其他宽度，已按 %1 处理。</translation>
    </message>
    <message>
        <source>The length reaches into the next row, so it was cut there.</source>
        <translation>长度延伸到了下一行，已在该处截止。</translation>
    </message>
    <message>
        <source>This on/off value may be a coil.</source>
        <translation>此开关量也可能是线圈。</translation>
    </message>
    <message>
        <source>The word order is not given. High word first is assumed.</source>
        <translation>未给出字序，已按高字在前处理。</translation>
    </message>
    <message>
        <source>The PLC address belongs to another Modbus table than the row names. The row’s table is used.</source>
        <translation>PLC 地址与该行注明的数据区不符，已按该行的数据区处理。</translation>
    </message>
    <message>
        <source>In PLC notation, %1 is not a %2.</source>
        <translation>按 PLC 记法，%1 不是%2。</translation>
    </message>
    <message>
        <source>A wire address is assumed. If it counts from 30001 or 40001, choose PLC notation (on the command line, --notation plc).</source>
        <translation>已按协议地址处理。若地址从 30001 或 40001 起算，请选择 PLC 地址；命令行中使用 --notation plc。</translation>
    </message>
    <message>
        <source>The registers in “%1” are not consecutive.</source>
        <translation>“%1”中的寄存器不相邻。</translation>
    </message>
    <message>
        <source>Column %1 is assumed to hold the addresses. If that is wrong, choose another (on the command line, --column address=N).</source>
        <translation>已把第 %1 列作为地址。如有误，请另选一列；命令行中用 --column address=N。</translation>
    </message>
    <message>
        <source>Column %1 could hold factors, decimal places or powers of ten. Factors are assumed.</source>
        <translation>第 %1 列可能是系数、小数位数或 10 的幂，已按系数处理。</translation>
    </message>
    <message>
        <source>Column %1 is assumed to hold the factors, judging by its content.</source>
        <translation>根据内容，已把第 %1 列作为系数。</translation>
    </message>
    <message>
        <source>This row&apos;s table has no address column.</source>
        <translation>所在表格没有地址列。</translation>
    </message>
    <message>
        <source>The register numbers are assumed to count from 0. If they count from 1, choose PLC notation (on the command line, --notation plc).</source>
        <translation>寄存器号已按从 0 开始处理。如果从 1 开始，请选择 PLC 表示法；命令行中用 --notation plc。</translation>
    </message>
    <message>
        <source>This register is write-only, so it was imported as a command. Check the value that it writes.</source>
        <translation>只能写入，已转为命令。请核对它写入的值。</translation>
    </message>
    <message>
        <source>This register is write-only and triggers an action, but no value to write is given.</source>
        <translation>此寄存器只能写入，且会触发动作，但未给出要写入的值。</translation>
    </message>
    <message>
        <source>The table marks this register as write-only. Ferrule reads every write back, which may fail here.</source>
        <translation>表中标为只写。Ferrule 每次写入后都会回读，回读可能失败。</translation>
    </message>
    <message>
        <source>No rows were found under a heading such as “address” or “寄存器地址”. Choose the column that holds the addresses.</source>
        <translation>在“address”或“寄存器地址”之类的表头下没有找到数据行。请指明哪一列是地址。</translation>
    </message>
    <message>
        <source>Ferrule cannot import this kind of JSON. It imports mbmap files and Wiren Board templates.</source>
        <translation>Ferrule 不能导入这种 JSON 文件。可导入的是 mbmap 文件和 Wiren Board 模板。</translation>
    </message>
    <message>
        <source>This point is written differently from how it is read, so it is imported as read-only.</source>
        <translation>此点的写入方式与读取方式不同，已按只读处理。</translation>
    </message>
    <message>
        <source>The meaning depends on a device setting. “%1” is assumed.</source>
        <translation>含义取决于设备的某项设置，已按“%1”处理。</translation>
    </message>
    <message>
        <source>This repeats an earlier register, for another device setting.</source>
        <translation>与前面的寄存器相同，只是对应设备的另一种设置。</translation>
    </message>
    <message>
        <source>ESPHome also changes this value by %1, which is not imported.</source>
        <translation>ESPHome 还用 %1 处理了该值，此处理未导入。</translation>
    </message>
    <message>
        <source>This value is not read by Modbus, and was ignored.</source>
        <translation>不通过 Modbus 读取，已忽略。</translation>
    </message>
    <message>
        <source>The %1 accepts addresses from 1 to %2.</source>
        <translation>%1 的地址范围是 1～%2。</translation>
    </message>
    <message>
        <source>The %1 has only one byte layout.</source>
        <translation>%1 只有一种字节排列。</translation>
    </message>
    <message>
        <source>The range is not known, because %1 was not read.</source>
        <translation>未读到 %1，量程未知。</translation>
    </message>
    <message>
        <source>the value in %1 does not match that model.</source>
        <translation>%1 中的内容与该型号不符。</translation>
    </message>
    <message>
        <source>Many other devices answer in the same way.</source>
        <translation>许多其他设备的应答与之相同。</translation>
    </message>
    <message>
        <source>If the model is wrong, the values are shown under the wrong names.</source>
        <translation>如果型号不对，数值与名称就对不上。</translation>
    </message>
    <message>
        <source>%1 equals the module&apos;s address, %2, so it is not written from a file. If it is the address, give it the role “communication” in the descriptor. If it is not, write it separately.</source>
        <translation>%1 的当前值等于模块地址 %2，因此不从文件写入。如果它就是地址，请在描述文件中把用途设为“communication”；如果不是，请单独写入。</translation>
    </message>
    <message>
        <source>The descriptor of %1 has changed since this file was saved, and no longer has “%2”. Save the parameters from the module again.</source>
        <translation>保存此文件后，%1 的描述文件已修改，其中不再有与“%2”对应的参数。请重新从模块读取并保存参数。</translation>
    </message>
    <message>
        <source>The pasted cells do not fit in the table.</source>
        <translation>粘贴的单元格超出了表格范围。</translation>
    </message>
    <message>
        <source>The module&apos;s data match none of the known byte layouts. Choose a byte layout.</source>
        <translation>模块的数据与已知的字节排列都不符。请选择一种排列后继续。</translation>
    </message>
    <message>
        <source>The module&apos;s communication time-out (%1 ms) is too short for the polling cycle (%2 ms), and will trip. Poll faster, or lengthen the time-out.</source>
        <translation>模块的通讯超时（%1 ms）相对轮询周期（%2 ms）太短，将会触发。请加快轮询或延长超时。</translation>
    </message>
    <message>
        <source>The module&apos;s communication time-out is on. It trips %1 ms after polling stops, and may change the outputs.</source>
        <translation>模块已启用通讯超时：轮询停止 %1 ms 后即触发，输出可能随之改变。</translation>
    </message>
    <message>
        <source>The module has never answered. Check its power, its address, the baud rate, and whether A and B are swapped.</source>
        <translation>模块从未应答。请检查电源、地址、波特率，以及 A、B 线是否接反。</translation>
    </message>
    <message>
        <source>The module has stopped answering. Check its power and its cable.</source>
        <translation>模块已停止应答。请检查电源和接线。</translation>
    </message>
    <message>
        <source>Every reply is garbled. Check whether two modules share this address, then the baud rate, frame format and termination.</source>
        <translation>所有应答都是乱码。请先检查是否有两个模块使用此地址，再检查波特率、数据格式和终端电阻。</translation>
    </message>
    <message>
        <source>Another master is using the bus. Stop it, or choose Listen.</source>
        <translation>有其他主站在使用总线。请停止该主站，或改为监听。</translation>
    </message>
    <message>
        <source>The gateway cannot reach the module. Check the gateway&apos;s serial settings and wiring.</source>
        <translation>网关无法访问该模块。请检查网关的串口设置和接线。</translation>
    </message>
    <message>
        <source>The module refuses requests. Check that the right model is chosen.</source>
        <translation>模块拒绝请求。请核对所选型号。</translation>
    </message>
    <message>
        <source>The module is often busy. Poll it less often.</source>
        <translation>模块经常处于忙状态。请降低轮询频率。</translation>
    </message>
    <message>
        <source>The log has no times, so delays, cycle time and bus load are not shown.</source>
        <translation>日志没有时间戳，因此不给出应答时间、轮询周期和总线负载。</translation>
    </message>
    <message>
        <source>The baud rate is not known, so the bus load is not shown, and delays include the reply&apos;s time on the wire.</source>
        <translation>波特率未知，因此不给出总线负载，应答时间也包含应答帧的传输时间。</translation>
    </message>
    <message>
        <source>Captured on</source>
        <translation>来源</translation>
    </message>
    <message>
        <source>Line settings</source>
        <translation>通讯设置</translation>
    </message>
    <message>
        <source>Start time</source>
        <translation>开始时间</translation>
    </message>
    <message>
        <source>Cycle time</source>
        <translation>轮询周期</translation>
    </message>
    <message>
        <source>Each bar shows the share of requests that failed. No bar means that there were no requests.</source>
        <translation>每根柱表示该段内请求失败的比例；没有柱的地方表示没有请求。</translation>
    </message>
    <message>
        <source>Minor findings that did not fit on the page: %1. Ferrule shows them all.</source>
        <translation>另有 %1 项次要的诊断结果因篇幅未列出，可在 Ferrule 中查看。</translation>
    </message>
    <message>
        <source>No problem has been found.</source>
        <translation>未发现异常。</translation>
    </message>
    <message>
        <source>Check that the master is running, and check the A and B wires.</source>
        <translation>请检查主站是否在运行，以及 A、B 线的接线。</translation>
    </message>
    <message>
        <source>Requests</source>
        <translation>请求</translation>
    </message>
    <message>
        <source>The %2 addresses with the most failures, of %1.</source>
        <translation>共 %1 个地址，下表是失败最多的 %2 个。</translation>
    </message>
    <message>
        <source>The reply is not in the file.</source>
        <translation>文件中没有该请求的应答。</translation>
    </message>
    <message>
        <source>A broadcast, which modules do not answer.</source>
        <translation>这是广播，模块不应答。</translation>
    </message>
    <message>
        <source>Bytes that are not an RTU frame.</source>
        <translation>不是 RTU 报文的字节。</translation>
    </message>
    <message>
        <source>A reply with no matching request.</source>
        <translation>没有对应请求的应答。</translation>
    </message>
    <message>
        <source>Waiting for it takes up to %1 % of the cycle.</source>
        <translation>等待应答最多占去轮询周期的 %1 %。</translation>
    </message>
    <message>
        <source>Unplug the module that should have this address. If the address still answers, give the second module a free address. If it does not, check the first module&apos;s cable and supply.</source>
        <translation>先断开本应使用该地址的模块。若该地址仍有应答，请把另一个模块改到空闲地址；若不再应答，请检查所断开模块自身的接线和电源。</translation>
    </message>
    <message>
        <source>Lengthen the master&apos;s time-out, or shorten the module&apos;s reply delay.</source>
        <translation>请加大主站的应答超时，或缩短模块的应答延时。</translation>
    </message>
    <message>
        <source>The master polls address %1, which never answers.</source>
        <translation>主站在轮询地址 %1，但该地址从未应答。</translation>
    </message>
    <message>
        <source>The last %1 requests got no answer.</source>
        <translation>最近连续 %1 次请求无应答。</translation>
    </message>
    <message>
        <source>Look for a loose terminal or a weak supply, and lengthen the master&apos;s pause between requests.</source>
        <translation>请检查端子是否松动、电源是否不足，并加大主站的请求间隔。</translation>
    </message>
    <message>
        <source>If the master&apos;s adapter echoes what it sends, each request is heard twice. Otherwise lengthen the master&apos;s time-out.</source>
        <translation>若主站的转换器会回显所发的数据，每条请求都会出现两次；否则请加大主站的应答超时。</translation>
    </message>
    <message>
        <source>The replies of address %1 do not match the requests.</source>
        <translation>地址 %1 的应答与请求不符。</translation>
    </message>
    <message>
        <source>Lengthen the master&apos;s time-out, and look for a second master.</source>
        <translation>请加大主站的应答超时，并检查总线上是否还有另一个主站。</translation>
    </message>
    <message>
        <source>In the master, use a function code that the module&apos;s manual lists.</source>
        <translation>请让主站改用模块手册中列出的功能码。</translation>
    </message>
    <message>
        <source>Address %1 refuses function %2. The %3 accepts functions %4.</source>
        <translation>地址 %1 拒绝功能码 %2。%3 支持的功能码为 %4。</translation>
    </message>
    <message>
        <source>Address %1 refuses function %2.</source>
        <translation>地址 %1 拒绝功能码 %2。</translation>
    </message>
    <message>
        <source>Ferrule cannot tell which one answers, so neither shows values.</source>
        <translation>监听无法区分是哪一个在应答，因此两者都不显示数值。</translation>
    </message>
    <message>
        <source>The master has not polled address %1 (%2).</source>
        <translation>主站未轮询地址 %1（%2）。</translation>
    </message>
    <message>
        <source>None of the %1 requests went to this address.</source>
        <translation>%1 次请求中没有一次发往该地址。</translation>
    </message>
    <message>
        <source>It gets no request for %1 ms, and its time-out trips after %2 ms.</source>
        <translation>模块有 %1 ms 收不到请求，而通讯超时在 %2 ms 后就会触发。</translation>
    </message>
    <message>
        <source>That time-out is taken from the backup.</source>
        <translation>超时值取自备份。</translation>
    </message>
    <message>
        <source>The bus uses Modbus ASCII, which Ferrule does not decode.</source>
        <translation>总线上使用的是 Modbus ASCII，Ferrule 不解析这种报文。</translation>
    </message>
    <message>
        <source>If the modules use Modbus RTU, set the master to RTU with 8 data bits.</source>
        <translation>若模块使用 Modbus RTU，请把主站改为 RTU 模式、8 位数据位。</translation>
    </message>
    <message>
        <source>Some replies match no request.</source>
        <translation>有些应答找不到对应的请求。</translation>
    </message>
    <message>
        <source>Check whether a module puts the wrong address in its replies, and look for a second master.</source>
        <translation>请检查是否有模块用别的地址应答，以及总线上是否还有另一个主站。</translation>
    </message>
    <message>
        <source>Check that both ends use Modbus TCP, and not RTU over TCP or another protocol.</source>
        <translation>请确认两端使用的都是 Modbus TCP，而不是 RTU 透传或其他协议。</translation>
    </message>
    <message>
        <source>Noise is garbling frames on the bus.</source>
        <translation>线路受到干扰，报文出现乱码。</translation>
    </message>
    <message>
        <source>The server does not accept connections.</source>
        <translation>服务器不接受连接。</translation>
    </message>
    <message>
        <source>The master has polled %1 addresses.</source>
        <translation>主站共轮询了 %1 个地址。</translation>
    </message>
    <message>
        <source>This is Modbus ASCII, so the bus cannot be diagnosed.</source>
        <translation>这是 Modbus ASCII 总线，无法给出结论。</translation>
    </message>
    <message>
        <source>No request was heard, so the bus cannot be diagnosed.</source>
        <translation>没有监听到请求，无法给出结论。</translation>
    </message>
    <message>
        <source>The file has no Modbus request with its reply.</source>
        <translation>文件中没有完整的 Modbus 请求和应答。</translation>
    </message>
    <message>
        <source>The module reports another model name than %1.</source>
        <translation>模块报告的型号不是 %1。</translation>
    </message>
    <message>
        <source>The module&apos;s reply to “%1” does not match a %2.</source>
        <translation>模块对“%1”的应答与 %2 不符。</translation>
    </message>
    <message>
        <source>The module&apos;s byte layout is not known.</source>
        <translation>字节排列未知。</translation>
    </message>
    <message>
        <source>The module does not answer the master. Check its power and its A and B wires.</source>
        <translation>模块不应答主站。请检查电源和 A、B 接线。</translation>
    </message>
    <message>
        <source>No register of this device has been heard yet.</source>
        <translation>尚未监听到该设备的任何寄存器。</translation>
    </message>
    <message>
        <source>not scaled, and the master does not read its signal</source>
        <translation>未设量程，主站也未读取信号</translation>
    </message>
    <message>
        <source>Recording has stopped. Monitoring continues. %1</source>
        <translation>记录已停止，监视仍在继续。%1</translation>
    </message>
    <message>
        <source>The disk is too slow.</source>
        <translation>磁盘写入速度不够。</translation>
    </message>
    <message>
        <source>The file cannot be opened. Check that its folder exists and is writable.</source>
        <translation>无法打开文件。请确认所在的文件夹存在且可写。</translation>
    </message>
    <message>
        <source>The recording was interrupted. Copy it, and the files of the same name beside it, to a writable folder.</source>
        <translation>该记录曾被中断。请连同旁边的同名文件一起复制到可写的文件夹。</translation>
    </message>
    <message>
        <source>unrequested bytes</source>
        <translation>未经请求的字节</translation>
    </message>
    <message>
        <source>address %1: a late or unrequested reply, ignored</source>
        <translation>地址 %1：迟到或未经请求的应答，已忽略</translation>
    </message>
    <message>
        <source>The module at address %1 no longer answers like a %2. Check whether it was replaced.</source>
        <translation>%1 号模块的应答已不符合 %2。请检查是否换成了其他模块。</translation>
    </message>
    <message>
        <source>not polled</source>
        <translation>主站未轮询</translation>
    </message>
    <message>
        <source>disconnected</source>
        <translation>已断开</translation>
    </message>
    <message>
        <source>Two points give the same reading, about %1. Check that the source was changed, and that it is wired to this channel.</source>
        <translation>有两个点的读数相同，约为 %1。请检查信号源是否已调整，以及是否接在此通道上。</translation>
    </message>
    <message>
        <source>The reading falls when the true value rises. Check the order of the points and the signal&apos;s polarity.</source>
        <translation>标准值上升时读数反而下降。请检查校准点的顺序和信号极性。</translation>
    </message>
    <message>
        <source>The correction would be %1 % of span. More than 10 % is too much for drift. Check the input type, the wiring, the scaling and the units of the true values.</source>
        <translation>修正量达到量程的 %1 %，超过 10 %，不像是正常漂移。请检查输入类型、接线、工程量换算和标准值的单位。</translation>
    </message>
    <message>
        <source>The reading %1 is at the module&apos;s limit, so it may be clipped. Use points further inside the range, such as 10 % and 90 %.</source>
        <translation>读数 %1 已到模块的极限，可能被限幅。请改用离端点更远的校准点，例如 10 % 和 90 %。</translation>
    </message>
    <message>
        <source>The reading does not follow the signal. Check the wiring. If the wiring is right, the channel is faulty.</source>
        <translation>读数不随信号变化。请检查接线；如接线无误，则该通道已损坏。</translation>
    </message>
    <message>
        <source>The record of this calibration could not be saved. %1</source>
        <translation>未能保存本次校准的记录。%1</translation>
    </message>
    <message>
        <source>Move the loop to %1. The run then continues automatically.</source>
        <translation>请把回路改接到 %1，接好后自动继续。</translation>
    </message>
    <message>
        <source>This channel&apos;s range is not in the module yet. Scale the channel, or write the plan, before you adjust it.</source>
        <translation>该通道尚未写入量程。请先设置换算或下发组态，再调整。</translation>
    </message>
    <message>
        <source>%1 is set to %2–%3 %4, but %5 covers only %6–%7 %8. Set both to the same range.</source>
        <translation>%1 设为 %2–%3 %4，而 %5 只能覆盖 %6–%7 %8。请把两者设为相同的范围。</translation>
    </message>
    <message>
        <source>%1 has no known range, and may have been calibrated with another tool. Scale or calibrate it first, and type its range.</source>
        <translation>%1 的量程未知，且可能用其他软件校准过。请先对该通道设置换算或校准，并填写量程。</translation>
    </message>
    <message>
        <source>This run has already adjusted the module. It can continue only with the same unit, channels, procedure and reference.</source>
        <translation>本次校准已调整过模块，只能在同一台模块上按原来的通道、方案和标准继续。</translation>
    </message>
    <message>
        <source>The meter&apos;s reading is not stable. Check the loop for a loose contact.</source>
        <translation>万用表读数不稳定。请检查回路是否接触不良。</translation>
    </message>
    <message>
        <source>The instrument list has no accuracy of %1 for %2. Enter it from the data sheet.</source>
        <translation>仪器台账中没有 %1 测量 %2 的准确度。请按其技术指标填写。</translation>
    </message>
    <message>
        <source>The meter&apos;s reading is not in amperes or volts. Switch off its scaling.</source>
        <translation>万用表读数的单位不是安培或伏特。请关闭其换算功能。</translation>
    </message>
    <message>
        <source>The meter&apos;s leads are swapped.</source>
        <translation>表笔接反了。</translation>
    </message>
    <message>
        <source>The meter reads %1, but %2 is expected.</source>
        <translation>万用表读数为 %1，应为 %2。</translation>
    </message>
    <message>
        <source>The meter&apos;s reading does not follow the signal. Check the wiring, and switch off the meter&apos;s hold function.</source>
        <translation>万用表读数不随信号变化。请检查接线，并关闭万用表的保持功能。</translation>
    </message>
    <message>
        <source>The filter of %1 takes %2 s to settle. Set a faster filter for the calibration.</source>
        <translation>%1 的滤波需要 %2 秒才能稳定。校准前请调快滤波。</translation>
    </message>
    <message>
        <source>Waiting for a stable reading. It may still drift by %1 % of span; %2 % is allowed.</source>
        <translation>等待稳定：读数可能还会变化量程的 %1 %，允许 %2 %。</translation>
    </message>
    <message>
        <source>%1 failed its calibration of %2, so it cannot be the reference. Calibrate it first.</source>
        <translation>%1 在 %2 的校准中不合格，不能作为标准。请先校准该通道。</translation>
    </message>
    <message>
        <source>The module was reset to factory settings, or replaced, after this backup. If it was replaced, the backup&apos;s calibration is wrong for it: use “Connect a new module” instead.</source>
        <translation>此备份之后，模块被恢复过出厂设置或被更换过。如已更换，备份中的校准不适用，请改用“接入新模块”。</translation>
    </message>
    <message>
        <source>Saved, but NOT set as the backup in use.</source>
        <translation>已保存，但未设为当前备份。</translation>
    </message>
    <message>
        <source>%1. Leave the termination switch, %2, as it is</source>
        <translation>%1，终端电阻开关 %2 保持不变</translation>
    </message>
    <message>
        <source>The bus cannot be scanned: it is full of noise, or of traffic at another baud rate.</source>
        <translation>总线上充满干扰或其他波特率的通讯，无法扫描。</translation>
    </message>
    <message>
        <source>A new %1 has address %2 from the factory, and “%3” uses that address. Disconnect “%3” until the new module has its own address.</source>
        <translation>新 %1 的出厂地址是 %2，工程中的“%3”正在使用此地址。请先断开“%3”，待新模块改好地址后再接回。</translation>
    </message>
    <message>
        <source>That module, serial number %1, is still connected.</source>
        <translation>该模块（序列号 %1）仍在总线上。</translation>
    </message>
    <message>
        <source>Ferrule cannot tell the two apart. Confirm that the listed one is disconnected: tick the box, or give --alone.</source>
        <translation>Ferrule 无法区分这两个模块。请确认原有模块已断开，然后勾选复选框（命令行中加 --alone）。</translation>
    </message>
    <message>
        <source>Remove any old module, and connect one new %1 with factory settings. It will get address %2 and its plan, and keep its baud rate.</source>
        <translation>请拆下旧模块（如有），接入一台出厂设置的 %1。将写入地址 %2 和组态，波特率不变。</translation>
    </message>
    <message>
        <source>Remove any old module, and connect one new %1 with factory settings. It will get address %2, %3 and its plan.</source>
        <translation>请拆下旧模块（如有），接入一台出厂设置的 %1。将写入地址 %2、%3 和组态。</translation>
    </message>
    <message>
        <source>The new module is at address %1, but its parameters were not written.</source>
        <translation>新模块已在地址 %1，但参数尚未写入。</translation>
    </message>
    <message>
        <source>%1 = %2 to %3</source>
        <comment>a signal and its range</comment>
        <translation>%1 对应 %2～%3</translation>
    </message>
    <message>
        <source>any calibration made with another tool is overwritten</source>
        <translation>用其他软件做的校准将被覆盖</translation>
    </message>
    <message>
        <source>the calibration is discarded</source>
        <translation>校准作废</translation>
    </message>
    <message>
        <source>Wrong model</source>
        <translation>型号不符</translation>
    </message>
    <message>
        <source>If the module&apos;s codes for even and odd parity are swapped, choose %1 to get %2.</source>
        <translation>如果模块的奇、偶校验代码与描述文件相反，请选择 %1 以得到 %2。</translation>
    </message>
    <message>
        <source>The module has this setting already. It may need its power switched off and on.</source>
        <translation>模块中已是此设置，可能需要重新上电。</translation>
    </message>
    <message>
        <source>The module accepted the code for %1, but now runs at %2.</source>
        <translation>模块接受了 %1 的代码，但实际按 %2 通讯。</translation>
    </message>
    <message>
        <source>The module did not accept the new setting.</source>
        <translation>模块没有接受新设置。</translation>
    </message>
    <message>
        <source>The module answers neither at %1 nor at %2, and may be at either. Check its power and cable, then search for it.</source>
        <translation>模块在“%1”和“%2”都没有应答，两处都有可能。请检查电源和接线，然后查找该模块。</translation>
    </message>
    <message>
        <source>The %1 is set with DIP switches. Set them to %2.</source>
        <translation>%1 由拨码开关设置，请把开关拨为 %2。</translation>
    </message>
    <message>
        <source>The manual gives no register for the address of the %1.</source>
        <translation>手册未给出 %1 的地址寄存器。</translation>
    </message>
    <message>
        <source>The manual gives no register for the baud rate of the %1.</source>
        <translation>手册未给出 %1 的波特率寄存器。</translation>
    </message>
    <message>
        <source>The manual gives no register for the frame format of the %1.</source>
        <translation>手册未给出 %1 的数据格式寄存器。</translation>
    </message>
    <message>
        <source>Ferrule cannot change a module&apos;s baud rate through a serial server. Connect the module directly.</source>
        <translation>无法通过串口服务器修改模块的波特率。请直接连接模块。</translation>
    </message>
    <message>
        <source>Address conflict: two or more modules answer here. It may be a catch-all address that they answer besides their own.</source>
        <translation>地址冲突：两个或更多模块在此应答。这可能是它们在自身地址之外都会应答的通用地址。</translation>
    </message>
    <message>
        <source>One device answers, but every reply has the same checksum error. Check its settings and firmware.</source>
        <translation>只有一台设备，但每个应答都有同样的校验错误。请检查其设置和固件。</translation>
    </message>
    <message>
        <source>Address conflict: two or more modules have this address. Connect them one at a time.</source>
        <translation>地址冲突：两个或更多模块使用此地址。请逐个连接。</translation>
    </message>
    <message>
        <source>Check the module&apos;s power: its power or run LED should be lit.</source>
        <translation>检查模块电源：电源或运行指示灯应当点亮。</translation>
    </message>
    <message>
        <source>Swap A and B: vendors label them differently.</source>
        <translation>对调 A、B 两线：各厂家的定义并不一致。</translation>
    </message>
    <message>
        <source>Check the port: unplug the adapter, and see which port disappears.</source>
        <translation>核对端口：拔下转换器，看哪个端口消失。</translation>
    </message>
    <message>
        <source>Watch the LEDs: the adapter&apos;s send LED and the module&apos;s receive LED should flicker during the scan.</source>
        <translation>观察指示灯：扫描时，转换器的发送灯和模块的接收灯应当闪烁。</translation>
    </message>
    <message>
        <source>Check the DIP switches: a module at address 0 never answers. After a change, switch its power off and on.</source>
        <translation>检查拨码开关：地址为 0 的模块不会应答。改动后请重新上电。</translation>
    </message>
    <message>
        <source>Disconnect any PLC or other master from the bus.</source>
        <translation>把 PLC 或其他主站从总线上断开。</translation>
    </message>
    <message>
        <source>Nothing answers at the usual addresses. Now trying the others, up to 255. This can take a few minutes.</source>
        <translation>常用地址上没有应答。正在扫描其余地址（至 255），可能需要几分钟。</translation>
    </message>
    <message>
        <source>Addresses %1 and %2 give the same answers. This is probably one device with a catch-all address, so it is listed once.</source>
        <translation>地址 %1 和 %2 的应答相同，视为同一台带通用地址的设备，因此只列出一次。</translation>
    </message>
    <message>
        <source>The device answers at every register address (%1). Only the first addresses, and those with data, are listed.</source>
        <translation>设备对所有寄存器地址都应答（%1），因此只列出开头的地址和有数据的地址。</translation>
    </message>
    <message>
        <source>The device does not answer a read of a register that it lacks.</source>
        <translation>读取不存在的寄存器时，设备不应答。</translation>
    </message>
    <message>
        <source>Some of its values must be read in one piece.</source>
        <translation>某些值必须整体读取。</translation>
    </message>
    <message>
        <source>No answer yet. Some devices ignore reads of registers that they lack, so more addresses are being tried.</source>
        <translation>目前还没有应答。有些设备对不存在的寄存器不作应答，因此继续尝试其他地址。</translation>
    </message>
    <message>
        <source>Continuing the earlier search from %1.</source>
        <translation>从 %1 继续上次的全地址探查。</translation>
    </message>
    <message>
        <source>The progress cannot be saved. If you stop, the search will start again from the beginning.</source>
        <translation>无法保存探查进度，停止后将从头开始。</translation>
    </message>
    <message>
        <source>Trying every address: %1</source>
        <translation>正在尝试全部地址：%1</translation>
    </message>
    <message>
        <source>%1 is outside the row&apos;s limits.</source>
        <translation>%1 超出了该行的限值。</translation>
    </message>
    <message>
        <source>This is based on only one point. Compare the values with the device&apos;s display.</source>
        <translation>此判断只依据一个点，请对照设备的显示核对数值。</translation>
    </message>
    <message>
        <source>Not done, because “%1” is running. Stop it, or wait until it ends.</source>
        <translation>未执行：“%1”正在进行。请先停止该操作，或等待其结束。</translation>
    </message>
    <message>
        <source>%1 is now %2. Does the equipment in the field agree?</source>
        <translation>%1 现在为“%2”。现场设备是否已动作？</translation>
    </message>
    <message>
        <source>%1 has pulsed, and is %2 again. Did the equipment in the field respond?</source>
        <translation>%1 已输出脉冲，现已回到“%2”。现场设备是否动作？</translation>
    </message>
    <message>
        <source>%1 is now %2, which is not what the test set. Close this dialog and repeat the test.</source>
        <translation>%1 现在为“%2”，与测试设定的不同。请关闭后重新测试。</translation>
    </message>
    <message>
        <source>%1 cannot be passed or failed now, because its state is not known.</source>
        <translation>%1 状态未知，暂时无法判定。</translation>
    </message>
    <message>
        <source>No output would change at the time-out, so there is nothing to test. First switch an output to the opposite of its time-out state. You find that state on the Parameters tab.</source>
        <translation>超时后没有输出会变化，无法测试。请先把一路输出切换到与其超时状态相反的状态（超时状态见“参数”页）。</translation>
    </message>
    <message>
        <source>Sending nothing for %1 ms, so that the module times out…</source>
        <translation>暂停通讯 %1 ms，使模块超时…</translation>
    </message>
    <message>
        <source>These outputs do not change, so they are not tested: %1.</source>
        <translation>以下输出保持不变，本次测试无法验证：%1。</translation>
    </message>
    <message>
        <source>Not restored: %1</source>
        <translation>尚未恢复：%1</translation>
    </message>
    <message>
        <source>%1 was changed by something else in the meantime, so it was not restored.</source>
        <translation>%1 此后又被其他方式修改过，因此未恢复。</translation>
    </message>
    <message>
        <source>Restored: %1</source>
        <translation>已恢复：%1</translation>
    </message>
    <message>
        <source>Nothing was written, because Ferrule is in Read-only mode.</source>
        <translation>当前为只读模式，未写入任何内容。</translation>
    </message>
    <message>
        <source>This value is read-only.</source>
        <translation>此值只能读取。</translation>
    </message>
    <message>
        <source>Nothing was written, because %1 has just changed in the module. Check the new value, and try again.</source>
        <translation>模块中的 %1 刚刚发生变化，未写入任何内容。请核对新值后重试。</translation>
    </message>
    <message>
        <source>The old parameters could not be saved for undo. %1</source>
        <translation>未能保存用于撤销的原参数。%1</translation>
    </message>
    <message>
        <source>The old values could not be saved for restoring. %1</source>
        <translation>未能保存用于恢复的原值。%1</translation>
    </message>
    <message>
        <source>The module accepted the write, but reads back a different value.</source>
        <translation>模块接受了写入，但回读值与写入值不一致。</translation>
    </message>
    <message>
        <source>This panel was built from the module&apos;s self-description. It is read-only until you unlock it.</source>
        <translation>此面板根据模块的自描述表生成，解锁之前为只读。</translation>
    </message>
    <message>
        <source>The reply has more bits than were requested. The device may always answer from its first bit, so start the read there.</source>
        <translation>应答中的位数多于请求。该设备可能总是从第一位开始应答，请从第一位读起。</translation>
    </message>
    <message>
        <source>Received: %1</source>
        <translation>收到：%1</translation>
    </message>
    <message>
        <source>One write can have 1 to %1 values, up to address 65535.</source>
        <translation>一次可写 1 到 %1 个值，地址不超过 65535。</translation>
    </message>
    <message>
        <source>%1: not changed to %2; the module has %3.</source>
        <translation>%1：未改为 %2；模块中为 %3。</translation>
    </message>
    <message>
        <source>%1: changed to %2, then restored; the module has %3.</source>
        <translation>%1：曾改为 %2，已恢复；模块中为 %3。</translation>
    </message>
    <message>
        <source>%1: was %2, should be %3; the module has %4.</source>
        <translation>%1：原为 %2，应为 %3；模块中为 %4。</translation>
    </message>
    <message>
        <source>%1: %2 → %3 was sent but not confirmed; the module may have either value.</source>
        <translation>%1：%2 → %3 已发送但未确认；模块中可能是其中任一个值。</translation>
    </message>
    <message>
        <source>The module&apos;s scaling differs from the project&apos;s.</source>
        <translation>模块换算与工程不一致。</translation>
    </message>
    <message>
        <source>%1: this unit&apos;s calibration is kept.</source>
        <translation>%1：保留本模块现有的校准。</translation>
    </message>
    <message>
        <source>%1: the scaling is written without the old unit&apos;s calibration.</source>
        <translation>%1：写入工程量换算，不含旧模块的校准数据。</translation>
    </message>
    <message>
        <source>%1: %2 copied. They look like a typed range, with no calibration in it.</source>
        <translation>%1：已复制 %2。这些数值像是手工填写的量程，不含校准数据。</translation>
    </message>
    <message>
        <source>%1: %2 copied. They may include the old unit&apos;s calibration.</source>
        <translation>%1：已复制 %2，其中可能含有旧模块的校准数据。</translation>
    </message>
    <message>
        <source>%1: %2 NOT copied, because they may include the old unit&apos;s calibration. Scale the channel again.</source>
        <translation>%1：未复制 %2，因为其中可能含有旧模块的校准数据。请重新设置该通道的工程量换算。</translation>
    </message>
    <message>
        <source>from a replaced unit</source>
        <translation>来自更换前的模块</translation>
    </message>
    <message>
        <source>unchanged at %1</source>
        <translation>%1 再次读取无变化</translation>
    </message>
    <message>
        <source>no longer in the descriptor: %1</source>
        <translation>描述文件已不支持：%1</translation>
    </message>
    <message>
        <source>The module has only factory settings, so it may be new or reset. The backup of %1 stays in use.</source>
        <translation>模块中全是出厂设置，可能是新模块或已恢复出厂。当前备份仍是 %1 的那一份。</translation>
    </message>
    <message>
        <source>The module was replaced: its serial number is %1, not %2. The old unit&apos;s calibrations do not apply to it.</source>
        <translation>模块已更换：序列号是 %1，不是 %2。原模块的校准记录不再适用。</translation>
    </message>
    <message>
        <source>%1 has no signal type in the plan. Set that first.</source>
        <translation>%1：信号类型未知，请先设定。</translation>
    </message>
    <message>
        <source>No module in the project matches: %1 is “%2”.</source>
        <translation>工程中没有相符的模块（%1：%2）。</translation>
    </message>
    <message>
        <source>%1 modules match this line. Give its station, and its port or module name.</source>
        <translation>有 %1 个模块相符。请填写站号，以及端口或模块名称。</translation>
    </message>
    <message>
        <source>“%1” is a formula error.</source>
        <translation>“%1”是公式的错误值。</translation>
    </message>
    <message>
        <source>The list has no Model column, and the project has no modules. Add the column, or add the modules first.</source>
        <translation>点表中没有“型号”列，工程中也没有模块。请补上该列，或先添加模块。</translation>
    </message>
    <message>
        <source>The project has no modules. Add them first, or give --create and a list with a Model column.</source>
        <translation>工程中没有模块。请先添加模块，或使用 --create 并提供带“型号”列的点表。</translation>
    </message>
    <message>
        <source>This line is not a point, and is skipped.</source>
        <translation>此行不是点位，已略过。</translation>
    </message>
    <message>
        <source>%1 is already on line %2.</source>
        <translation>%1 与第 %2 行重复。</translation>
    </message>
    <message>
        <source>The sheet “%1” is skipped.</source>
        <translation>已略过工作表“%1”。</translation>
    </message>
    <message>
        <source>The descriptor does not give this channel&apos;s lowest and highest reading. Open “Range and scaling” on its card, and enter them once.</source>
        <translation>描述文件未给出该通道读数的上下限。请在其卡片上打开“量程和换算”，填写一次即可。</translation>
    </message>
    <message>
        <source>The unit %1 needs a range. Give both ends.</source>
        <translation>单位 %1 缺少量程，请填写量程上下限。</translation>
    </message>
    <message>
        <source>The range is stored in the module, and is not changed.</source>
        <translation>该量程保存在模块中，保持不变。</translation>
    </message>
    <message>
        <source>To change the unit, also give the range.</source>
        <translation>修改单位时需同时给出量程。</translation>
    </message>
    <message>
        <source>These columns are skipped: %1.</source>
        <translation>已略过以下各列：%1。</translation>
    </message>
    <message>
        <source>There are no points under the headings.</source>
        <translation>表头下面没有点位。</translation>
    </message>
    <message>
        <source>The list has decimal commas, so “%1” is read as %2.</source>
        <translation>点表以逗号作小数点，因此“%1”按 %2 处理。</translation>
    </message>
    <message>
        <source>Interval (months)</source>
        <translation>校准周期（月）</translation>
    </message>
    <message>
        <source>The module is no longer in the project.</source>
        <translation>该模块已不在工程中。</translation>
    </message>
    <message>
        <source>Another program changed the project file. Its changes have been merged with yours.</source>
        <translation>工程文件已被其他程序修改，这些修改已合并进来。</translation>
    </message>
    <message>
        <source>Another program changed the project file, and its changes cannot be merged. Save your project under another name.</source>
        <translation>工程文件已被其他程序修改，且无法合并。请将您的工程另存为其他名称。</translation>
    </message>
    <message>
        <source>Where both changed the same thing, your change was kept. The other version is saved as %1.</source>
        <translation>双方都修改过的内容以您的为准，对方的版本已保留为 %1。</translation>
    </message>
    <message>
        <source>The project was upgraded to a newer format. The old file is kept as %1.</source>
        <translation>工程已升级为新格式，原文件保留为 %1。</translation>
    </message>
    <message>
        <source>This module cannot store a range with negative values.</source>
        <translation>此模块不能保存含负数的量程。</translation>
    </message>
    <message>
        <source>The module cannot store the range %1 to %2. Its result must be a whole number up to %3, with at least %4 steps.</source>
        <translation>模块无法保存量程 %1～%2：其结果须是不大于 %3 的整数，且至少有 %4 级。</translation>
    </message>
    <message>
        <source>The module has no scaling registers.</source>
        <translation>模块没有换算寄存器。</translation>
    </message>
    <message>
        <source>The scaling will be stored in the module.</source>
        <translation>换算将保存在模块中。</translation>
    </message>
    <message>
        <source>The scaling will be done on this PC. A PLC still reads the unscaled value.</source>
        <translation>换算由 Ferrule 在本机完成，PLC 读到的仍是未换算的值。</translation>
    </message>
    <message>
        <source>Range not known</source>
        <translation>量程未知</translation>
    </message>
    <message>
        <source>The scaling is for another input type.</source>
        <translation>换算与当前输入类型不符。</translation>
    </message>
    <message>
        <source>Item and conditions</source>
        <translation>被校对象与校准条件</translation>
    </message>
    <message>
        <source>Calibration date</source>
        <translation>校准日期</translation>
    </message>
    <message>
        <source>Each reading was stable for at least %1 s, to within %2 % of the tolerance.</source>
        <translation>每点读数至少保持 %1 s，变化量不超过允许误差的 %2 %。</translation>
    </message>
    <message>
        <source>The module was not adjusted. The verdict applies to the output as a PLC would drive it. Ferrule corrects only the values that it sends itself: %1.</source>
        <translation>模块本身未经调整，结论以 PLC 直接控制时的输出为准。Ferrule 只修正它自己发出的设定值：%1。</translation>
    </message>
    <message>
        <source>Including earlier adjustments: %1.</source>
        <translation>含以往调整在内的累计修正：%1。</translation>
    </message>
    <message>
        <source>The channel is not scaled, so its signal value was read.</source>
        <translation>该通道未设置换算，因此读取的是信号值。</translation>
    </message>
    <message>
        <source>A point fails if its error is outside the tolerance. It passes if its error is inside the tolerance by at least the guard band. The guard band is the worst-case sum of those contributions and any remaining drift, minus U. A borderline, clipped or unsettled point has no verdict.</source>
        <translation>误差超出允许误差的点判为不合格；误差在允许误差之内且余量不小于保护带的点判为合格。保护带为上述各分量及剩余变化量的极限值之和超出 U 的部分。临界、限幅或未稳定的点不作判定。</translation>
    </message>
    <message>
        <source>VOID: this calibration is not valid. See the remarks.</source>
        <translation>已作废：本次校准无效，见备注。</translation>
    </message>
    <message>
        <source>Usable range: %1 to %2. The converter saturates beyond that.</source>
        <translation>可用范围：%1 至 %2，超出后模数转换器饱和。</translation>
    </message>
    <message>
        <source>The channel fails, because it cannot reach the end of its range within the tolerance.</source>
        <translation>该通道无法在允许误差内达到量程端点，因此不合格。</translation>
    </message>
    <message>
        <source>%1 first failed at %2 %, with an error of %3 %. That reading was repeated or discarded.</source>
        <translation>%1 在 %2 % 点曾因误差 %3 % 不合格，该读数已重测或舍去。</translation>
    </message>
    <message>
        <source>%1–%2 %3 = %4 to %5 %6</source>
        <translation>%1～%2 %3 对应 %4～%5 %6</translation>
    </message>
    <message>
        <source>Failed checkout</source>
        <translation>对点不合格</translation>
    </message>
    <message>
        <source>Range when calibrated: %1</source>
        <translation>校准时的量程：%1</translation>
    </message>
    <message>
        <source>Address and line settings</source>
        <translation>地址和通讯设置</translation>
    </message>
    <message>
        <source>Comparison with the plan</source>
        <translation>组态核对</translation>
    </message>
    <message>
        <source>A terminal counts as open until it has been checked. It also counts as open if its latest calibration has no verdict, is overdue, or used an expired reference.</source>
        <translation>端子未经检查，或其最近一次校准无法判定、已超期、所用标准仪器已超期时，均记为未完成。</translation>
    </message>
    <message>
        <source>The earlier file cannot be moved. Close it in any other program, or choose another folder.</source>
        <translation>无法移走原有文件。请在其他程序中关闭该文件，或另选文件夹。</translation>
    </message>
    <message>
        <source>The connection is down. %1</source>
        <translation>连接已断开。%1</translation>
    </message>
    <message>
        <source>The connection is back.</source>
        <translation>连接已恢复。</translation>
    </message>
    <message>
        <source>Connect at address %1</source>
        <translation>改为连接地址 %1</translation>
    </message>
    <message>
        <source>Ferrule has stopped standing in for the modules.</source>
        <translation>从站仿真已结束。</translation>
    </message>
    <message>
        <source>waiting for a connection</source>
        <translation>等待连入</translation>
    </message>
    <message>
        <source>The loop check is out of tolerance. Repeat that reading, or press Clear.</source>
        <translation>回路检查超差。请重测该点，或按“清除”。</translation>
    </message>
    <message>
        <source>The loop check is not finished. Take the other readings, or press Clear.</source>
        <translation>回路检查尚未做完。请测完其余各点，或按“清除”。</translation>
    </message>
    <message>
        <source>The terminal cannot pass, because it has no live value.</source>
        <translation>没有实时值，不能判为合格。</translation>
    </message>
    <message>
        <source>Nothing was recorded, because the input has no live value.</source>
        <translation>该输入没有实时值，未记录。</translation>
    </message>
    <message>
        <source>This descriptor cannot replace %1, which also describes %2. Give the new model another id, or remove it from that file.</source>
        <translation>无法替换 %1，该文件还描述了 %2。请给新型号换一个 id，或先从该文件中删去此型号。</translation>
    </message>
    <message>
        <source>This computer already has a different descriptor of %1. If you replace it, all modules of that model use the new one. A copy of the old one is kept.</source>
        <translation>本机已有内容不同的 %1 描述文件。替换后，该型号的模块将改用新文件，旧文件会保留一份副本。</translation>
    </message>
    <message>
        <source>Ferrule has a built-in descriptor of %1. If you replace it, all modules of that model use the new one. To get the built-in one back, remove the new file from the descriptor folder.</source>
        <translation>Ferrule 已内置 %1 的描述文件。替换后，该型号的模块将改用新文件。从描述文件夹中删除新文件，即可恢复内置的描述文件。</translation>
    </message>
    <message>
        <source>Every reply is garbled. Several modules may have this address. Connect new modules one at a time.</source>
        <translation>应答全是乱码，很可能是多个模块地址相同。新模块请逐个接入。</translation>
    </message>
    <message>
        <source>Nothing was written, because the output&apos;s present value is not known.</source>
        <translation>当前值未知，因此未写入。</translation>
    </message>
    <message>
        <source>%1 is set to %2 %3, which is outside its range. The card shows what the module would report.</source>
        <translation>%1 设定为 %2 %3，已超出量程，显示的是模块此时会给出的值。</translation>
    </message>
    <message>
        <source>It is disconnected, and does not answer the master.</source>
        <translation>已断开，不应答主站。</translation>
    </message>
    <message>
        <source>The master has not polled it yet.</source>
        <translation>主站尚未轮询该模块。</translation>
    </message>
    <message>
        <source>Its time-out has tripped. Outputs with no planned time-out action keep their state.</source>
        <translation>通讯超时已动作。未组态超时动作的输出保持原状态。</translation>
    </message>
    <message>
        <source>The master has changed its address to %1.</source>
        <translation>主站已将其地址改为 %1。</translation>
    </message>
    <message>
        <source>checking %1 for real modules</source>
        <translation>正在检查 %1 上有无真实模块</translation>
    </message>
    <message>
        <source>Ferrule will reconnect automatically.</source>
        <translation>恢复后将自动重连。</translation>
    </message>
    <message>
        <source>The module is connected again.</source>
        <translation>模块已重新接入。</translation>
    </message>
    <message>
        <source>The module has been disconnected.</source>
        <translation>模块已断开。</translation>
    </message>
    <message>
        <source>This unsaved work is already open in another window.</source>
        <translation>这些内容已在另一个窗口中打开。</translation>
    </message>
    <message>
        <source>Unsaved work cannot be backed up, and would be lost in a crash. Save the project.</source>
        <translation>无法暂存未保存的内容，程序意外退出时会丢失。请保存工程。</translation>
    </message>
    <message>
        <source>Ferrule cannot reach real modules while it stands in for them. Choose Control or Read-only first.</source>
        <translation>从站仿真期间无法访问真实模块。请先切换到“控制”或“只读”。</translation>
    </message>
    <message>
        <source>Real modules answer on this bus, at these addresses: %1.</source>
        <translation>总线上有真实模块在应答，地址：%1。</translation>
    </message>
    <message>
        <source>“%1” is not a network address.</source>
        <translation>“%1”不是网络地址。</translation>
    </message>
    <message>
        <source>The master has stopped polling, so the module&apos;s time-out has tripped.</source>
        <translation>主站已停止轮询，模块的通讯超时已动作。</translation>
    </message>
    <message>
        <source>The master polls this address, but no module has it.</source>
        <translation>主站在轮询此地址，但没有模块使用该地址。</translation>
    </message>
    <message>
        <source>The unit of “%1” does not suit this input. Use one of: %2.</source>
        <translation>“%1”的单位不适用于该输入。可用单位：%2。</translation>
    </message>
    <message>
        <source>Tick the channels to adjust. They are then measured again. If none is ticked, nothing is changed.</source>
        <translation>勾选的通道将被调整并重新测量。不勾选则不做任何修改。</translation>
    </message>
    <message>
        <source>A correction cannot extend an output&apos;s range, or remove non-linearity.</source>
        <translation>修正不能使输出超出量程端点，也不能消除非线性。</translation>
    </message>
    <message>
        <source>Its error is not linear.</source>
        <translation>误差是非线性的。</translation>
    </message>
    <message>
        <source>Each figure is the largest error, in percent of span. Drift is the largest change since the previous calibration.</source>
        <translation>所列为最大误差，以量程的百分比表示。漂移是自上次校准结束以来各点的最大变化。</translation>
    </message>
    <message>
        <source>Errors of this run</source>
        <translation>本次误差</translation>
    </message>
    <message>
        <source>The module answers again. Press Enter to continue.</source>
        <translation>模块已恢复应答。按回车键继续。</translation>
    </message>
    <message>
        <source>Stop and restore</source>
        <translation>停止并恢复</translation>
    </message>
    <message>
        <source>The result is not saved yet. If you stop, it is discarded and any adjustment is undone.</source>
        <translation>结果尚未保存。停止将放弃该结果，并撤销已做的调整。</translation>
    </message>
    <message>
        <source>Save the result</source>
        <translation>保存结果</translation>
    </message>
    <message>
        <source>If you stop now, the adjustment is undone. The as-found readings are kept.</source>
        <translation>现在停止将撤销已做的调整，调整前的测量数据仍会保留。</translation>
    </message>
    <message>
        <source>The result is saved.</source>
        <translation>结果已保存。</translation>
    </message>
    <message>
        <source>Error and tolerance</source>
        <translation>误差与允许误差</translation>
    </message>
    <message>
        <source>Resolution (mA or V)</source>
        <translation>分辨力（mA 或 V）</translation>
    </message>
    <message>
        <source>Remove “%1”? Existing calibration records are not affected.</source>
        <translation>要删除“%1”吗？已有的校准记录不受影响。</translation>
    </message>
    <message>
        <source>Measure automatically when the signal reaches each point</source>
        <translation>信号到位后自动测量</translation>
    </message>
    <message>
        <source>Press Enter to continue from this point.</source>
        <translation>按回车键从该点继续。</translation>
    </message>
    <message>
        <source>All points are measured. Press Enter to continue, or select a point to measure it again.</source>
        <translation>各点均已测完。按回车键继续，或选择某一点重测。</translation>
    </message>
    <message>
        <source>Approach it from below, without overshooting.</source>
        <translation>请从下方缓慢升至该点，不要超调。</translation>
    </message>
    <message>
        <source>Approach it from above, without overshooting.</source>
        <translation>请从上方缓慢降至该点，不要超调。</translation>
    </message>
    <message>
        <source>Ferrule measures when the signal gets there, or when you press Enter.</source>
        <translation>信号到位后自动测量，也可按回车键测量。</translation>
    </message>
    <message>
        <source>The reading is %1 % of span away from this point.</source>
        <translation>读数与该点相差量程的 %1 %。</translation>
    </message>
    <message>
        <source>The point was not measured: the signal changed, did not settle, or is clipped. Apply it again, or press Enter.</source>
        <translation>该点未记录：信号已改变、未稳定或被限幅。请重新给出该信号，或按回车键。</translation>
    </message>
    <message>
        <source>How long a reading must be stable before it is taken.</source>
        <translation>读数必须保持稳定的最短时间。</translation>
    </message>
    <message>
        <source>How much a reading may still drift when it is taken.</source>
        <translation>取读数时允许的剩余变化量。</translation>
    </message>
    <message>
        <source>Type each input&apos;s range from its transmitter&apos;s label. The project has no range for these inputs, and their coefficients may include an earlier calibration.</source>
        <translation>请按变送器铭牌填写各输入的量程。工程中没有这些输入的量程，而模块中的系数可能含有以前的校准。</translation>
    </message>
    <message>
        <source>The present coefficients give %1 to %2.</source>
        <translation>按现有系数为 %1～%2。</translation>
    </message>
    <message>
        <source>%1: %2–%3 %4 =</source>
        <translation>%1：%2～%3 %4 对应</translation>
    </message>
    <message>
        <source>%1: the module&apos;s scaling differs from that range by over 10 %, which is too much for a calibration. Scale the channel first.</source>
        <translation>%1：模块的换算与此量程相差超过 10 %，不像是校准造成的。请先设置该通道的换算。</translation>
    </message>
    <message>
        <source>Add details…</source>
        <translation>补填…</translation>
    </message>
    <message>
        <source>The record is kept, but marked as void. This cannot be undone. Nothing is written to the module, so any adjustment stays.</source>
        <translation>记录仍会存档，但标为已作废，不再有效。此操作无法撤销。不会写入模块，已做的调整保持不变。</translation>
    </message>
    <message>
        <source>A meter, read by hand</source>
        <translation>手动读数的仪表</translation>
    </message>
    <message>
        <source>A calibrator, set by hand</source>
        <translation>手动调节的信号源</translation>
    </message>
    <message>
        <source>A bench meter with SCPI (hands-free)</source>
        <translation>支持 SCPI 的台式万用表（全自动）</translation>
    </message>
    <message>
        <source>No instrument chosen</source>
        <translation>未指定标准仪器</translation>
    </message>
    <message>
        <source>Press Identify to read the meter&apos;s model and serial number.</source>
        <translation>请先点击“识别”，读取万用表的型号和序列号。</translation>
    </message>
    <message>
        <source>Ferrule cannot read the module&apos;s range while it listens. If the project has a backup of the module, its ranges are used.</source>
        <translation>监听时无法读取模块的量程。工程中有该模块的备份时，将采用备份中的量程。</translation>
    </message>
    <message>
        <source>The present coefficients will be overwritten, including any calibration made with another tool.</source>
        <translation>当前系数将被覆盖，包括用其他软件做的校准。</translation>
    </message>
    <message>
        <source>Scale on this PC, not in the module</source>
        <translation>只在本机换算，不写入模块</translation>
    </message>
    <message>
        <source>Channels and reference</source>
        <translation>校准对象和标准</translation>
    </message>
    <message>
        <source>This input cannot read past the ends of its range, so points at 0 and 100 % may get no verdict. Use 10 and 90.</source>
        <translation>该输入读不到量程以外的信号，端点处可能被限幅而无法判定。建议改用 10 和 90。</translation>
    </message>
    <message>
        <source>Points measured so far: %1. They are discarded if you change the channels, the reference or those points, or make the procedure stricter.</source>
        <translation>已测 %1 点。修改通道、标准或这些校准点，或者加严方案，已测结果都会作废。</translation>
    </message>
    <message>
        <source>These channels are not scaled, so they can be verified but not adjusted: %1.</source>
        <translation>这些通道未设置换算，只能验证，不能调整：%1。</translation>
    </message>
    <message>
        <source>Already connected</source>
        <translation>已经接好</translation>
    </message>
    <message>
        <source>%1 is the unit that was just calibrated.</source>
        <translation>%1 是刚校准完的那一台。</translation>
    </message>
    <message>
        <source>The project has serial number %1 here. This unit will be recorded as its replacement.</source>
        <translation>工程中此处登记的是 %1。本次校准将按更换模块处理。</translation>
    </message>
    <message>
        <source>In series, the inputs must not share a terminal, and the output must be able to drive their total resistance. Otherwise go back and tick “One channel after another”.</source>
        <translation>串联时，各输入不能共用端子，且输入电阻之和不得超过该输出的带载能力。否则请返回上一步，勾选“逐个通道校准”。</translation>
    </message>
    <message>
        <source>Ferrule will tell you when to move the loop to the next channel, and then continues automatically.</source>
        <translation>Ferrule 会提示把回路改接到下一个通道，接好后自动继续。</translation>
    </message>
    <message>
        <source>Channels that need it will be adjusted without asking.</source>
        <translation>需要调整的通道将被自动调整，不再询问。</translation>
    </message>
    <message>
        <source>These inputs changed together, so none has passed: %1. Look for a short between them.</source>
        <translation>以下输入同时变化，均未判为合格：%1。请检查相互之间是否短路。</translation>
    </message>
    <message>
        <source>How long each output or step lasts, or how long the whole ramp takes.</source>
        <translation>每路输出或每一级持续的时间；对于斜坡，是全程的时间。</translation>
    </message>
    <message>
        <source>Controlled, in the same order, by: %1</source>
        <translation>依次由以下输入控制：%1</translation>
    </message>
    <message>
        <source>Make sure that nobody can be hurt and nothing damaged. The outputs are restored when the test ends.</source>
        <translation>请确认不会伤及人员或损坏设备。测试结束后输出会恢复原状。</translation>
    </message>
    <message>
        <source>The test has ended, and the outputs are restored.</source>
        <translation>测试已结束，输出已恢复原状。</translation>
    </message>
    <message>
        <source>Test this output…</source>
        <translation>测试此输出…</translation>
    </message>
    <message>
        <source>The range is not written to the module yet, so a PLC reads a different value.</source>
        <translation>量程尚未写入模块，PLC 读到的值与此不同。</translation>
    </message>
    <message>
        <source>Trigger the input in the field, and check that the value follows.</source>
        <translation>请在现场触发该点，观察数值是否随之变化。</translation>
    </message>
    <message>
        <source>Drive the output, and check that the equipment responds.</source>
        <translation>请驱动该点，观察现场是否随之动作。</translation>
    </message>
    <message>
        <source>Ferrule will stop polling %1 until its time-out trips. Its outputs then go to their time-out states.</source>
        <translation>Ferrule 将暂停轮询 %1，直到通讯超时触发。届时各输出将进入超时状态。</translation>
    </message>
    <message>
        <source>This will set %1 to the middle of its range.</source>
        <translation>将把“%1”设到量程的中点。</translation>
    </message>
    <message>
        <source>Open items: %1</source>
        <translation>未完项：%1</translation>
    </message>
    <message>
        <source>Nothing has been written yet. Only the settings above will be written. No output is switched.</source>
        <translation>尚未写入。只会写入以上设置，不会操作输出。</translation>
    </message>
    <message>
        <source>The record passes only when no items are open. You can still make it before then.</source>
        <translation>缺陷和未完项全部消除后，结论才为“合格”；未完成时也可导出记录。</translation>
    </message>
    <message>
        <source>Automatic, from the date and time</source>
        <translation>按日期和时间生成</translation>
    </message>
    <message>
        <source>The port is closed. Press “Read again” to open it.</source>
        <translation>端口已关闭。按“重新读取”即可打开。</translation>
    </message>
    <message>
        <source>The plan of %1 now has the module&apos;s settings. Nothing was written to the module. You can undo this.</source>
        <translation>%1 的组态已改为模块中的设置，未写入模块。可以撤销。</translation>
    </message>
    <message>
        <source>The earlier files were moved to %1.</source>
        <translation>原有文件已移到 %1。</translation>
    </message>
    <message>
        <source>※ not verified on hardware</source>
        <translation>※ 未经实物验证</translation>
    </message>
    <message>
        <source>Factory settings: address %1, %2</source>
        <translation>出厂设置：地址 %1，%2</translation>
    </message>
    <message>
        <source>Not verified on hardware: %1</source>
        <translation>未经实物验证：%1</translation>
    </message>
    <message>
        <source>Polling on this port will pause, so these modules may time out and switch their outputs:</source>
        <translation>此操作会暂停该端口的轮询，以下模块可能因通讯超时而改变输出：</translation>
    </message>
    <message>
        <source>Continue anyway</source>
        <translation>仍然继续</translation>
    </message>
    <message>
        <source>Reconnect</source>
        <translation>重新接入</translation>
    </message>
    <message>
        <source>Disconnect</source>
        <translation>模拟断线</translation>
    </message>
    <message>
        <source>These modules have parameter edits that are not written: %1. Save the project to keep the edits for next time.</source>
        <translation>以下模块有尚未写入的参数修改：%1。保存工程后，下次可继续。</translation>
    </message>
    <message>
        <source>These modules have parameter edits that are neither written nor saved, and will be lost: %1.</source>
        <translation>以下模块的参数修改既未写入也未保存，将会丢失：%1。</translation>
    </message>
    <message>
        <source>Value to write</source>
        <translation>写入值</translation>
    </message>
    <message>
        <source>A point with a question mark cannot be written until you confirm its type and factor.</source>
        <translation>带问号的行，在确认类型和系数之前不会被写入。</translation>
    </message>
    <message>
        <source>Rows with a guess: %1. With a wrong type or factor, a wrong value is written, and reading it back does not reveal that.</source>
        <translation>含推测的行：%1。类型或系数有误会写入错误的值，而且回读也发现不了。</translation>
    </message>
    <message>
        <source>Confirm all</source>
        <translation>全部确认</translation>
    </message>
    <message>
        <source>The project&apos;s own descriptor is corrected, and its modules now use it. Save the project to keep the change.</source>
        <translation>已修正工程自带的描述文件，相关模块已随之更新。请保存工程以保留此修改。</translation>
    </message>
    <message>
        <source>Every %1 in the project now uses it.</source>
        <translation>工程中所有 %1 已随之更新。</translation>
    </message>
    <message>
        <source>The selected register, read as each data type</source>
        <translation>所选寄存器按各种类型的解读</translation>
    </message>
    <message>
        <source>The selected register, read as each data type. Double-click the value that looks right.</source>
        <translation>所选寄存器按各种类型的解读。请双击合理的那个值。</translation>
    </message>
    <message>
        <source>Continue in the editor</source>
        <translation>转到编辑器</translation>
    </message>
    <message>
        <source>Points that cannot be written yet, because their type or factor is a guess: %1.</source>
        <translation>类型或系数属于推测、暂不能写入的点：%1。</translation>
    </message>
    <message>
        <source>Choose under “%1” above.</source>
        <translation>请在上方的“%1”中指明。</translation>
    </message>
    <message>
        <source>A cell with a question mark is a guess. Hover over it to see why.</source>
        <translation>带问号的单元格属于推测，把鼠标移上去可查看原因。</translation>
    </message>
    <message>
        <source>Text length (registers)</source>
        <translation>文本寄存器数</translation>
    </message>
    <message>
        <source>Swap the word order of every value that has several registers.</source>
        <translation>所有占多个寄存器的数值改用另一种字序。</translation>
    </message>
    <message>
        <source>Swap input and holding</source>
        <translation>互换输入与保持寄存器</translation>
    </message>
    <message>
        <source>Swap the word order</source>
        <translation>互换字序</translation>
    </message>
    <message>
        <source>Was this file captured on the bus of %1? If so, Ferrule shows the values with the names and units of those modules.</source>
        <translation>该文件是在 %1 的总线上抓取的吗？如果是，将按其中的模块显示名称和单位。</translation>
    </message>
    <message>
        <source>No, show raw registers</source>
        <translation>否，只显示寄存器</translation>
    </message>
    <message>
        <source>Only the first %1 exchanges are listed. The findings and values cover all %2.</source>
        <translation>只列出前 %1 次通讯。诊断结果和趋势包含全部 %2 次。</translation>
    </message>
    <message>
        <source>Use this model</source>
        <translation>使用此型号</translation>
    </message>
    <message>
        <source>This address has never answered, so its model is not known.</source>
        <translation>该地址从未应答，无法判断型号。</translation>
    </message>
    <message>
        <source>Not enough traffic yet to tell the model. These models match so far, but so would many other devices.</source>
        <translation>监听到的内容太少，还无法判断型号。这些型号目前相符，但许多其他设备也相符。</translation>
    </message>
    <message>
        <source>The unit was replaced…</source>
        <translation>模块已更换…</translation>
    </message>
    <message>
        <source>The old unit&apos;s calibrations, corrections and checkout results will no longer apply. Nothing is written to the module.</source>
        <translation>原模块的校准记录、修正量和对点结果将不再有效。不会写入模块。</translation>
    </message>
    <message>
        <source>Record the replacement</source>
        <translation>登记更换</translation>
    </message>
    <message>
        <source>Factory settings</source>
        <translation>出厂设置</translation>
    </message>
    <message>
        <source>Switch positions for the settings below:</source>
        <translation>下方所选设置对应的拨码位置：</translation>
    </message>
    <message>
        <source>Not verified on hardware</source>
        <translation>未经实物验证</translation>
    </message>
    <message>
        <source>Continue only if the module&apos;s label says %1. If it is another device, a write can switch the wrong output.</source>
        <translation>请确认铭牌上写着 %1 再继续。若实为其他设备，写入可能误动其他输出。</translation>
    </message>
    <message>
        <source>With a wrong guess, a wrong value is written, and reading it back does not reveal that. Unlocking lasts until the project is closed. To confirm the points permanently, edit the descriptor.</source>
        <translation>推测有误会写入错误的值，而且回读也发现不了。解锁在关闭工程前有效；要永久确认，请编辑描述文件。</translation>
    </message>
    <message>
        <source>This module is simulated. You set its inputs, and the master sets its outputs.</source>
        <translation>这是仿真模块：输入由您设定，输出由主站写入。</translation>
    </message>
    <message>
        <source>The master is not polling this module.</source>
        <translation>主站未轮询此模块。</translation>
    </message>
    <message>
        <source>Use this model anyway…</source>
        <translation>仍按此型号使用…</translation>
    </message>
    <message>
        <source>View only: this module is not in the project, and nothing about it is saved.</source>
        <translation>仅查看：此模块不在工程中，相关内容不会保存。</translation>
    </message>
    <message>
        <source>Add to the project</source>
        <translation>加入工程</translation>
    </message>
    <message>
        <source>Simulate inputs</source>
        <translation>仿真输入</translation>
    </message>
    <message>
        <source>Correct the descriptor…</source>
        <translation>修正描述文件…</translation>
    </message>
    <message>
        <source>Ferrule can poll each module at its own baud rate, but a PLC cannot.</source>
        <translation>Ferrule 能按各模块自己的波特率轮询，但 PLC 不能。</translation>
    </message>
    <message>
        <source>The module is listed at this baud rate, but has not answered.</source>
        <translation>工程中记录的是此波特率，但模块没有应答。</translation>
    </message>
    <message>
        <source>Find and set up</source>
        <translation>查找并写入</translation>
    </message>
    <message>
        <source>What to write</source>
        <translation>写入内容</translation>
    </message>
    <message>
        <source>the plan, and the backup in use for all other parameters</source>
        <translation>组态；组态中没有的参数取自当前备份</translation>
    </message>
    <message>
        <source>Copy the scaling, even if it includes the old unit&apos;s calibration</source>
        <translation>复制工程量换算，即使其中含有旧模块的校准数据</translation>
    </message>
    <message>
        <source>Outside the limits: %1</source>
        <translation>超出限值：%1</translation>
    </message>
    <message>
        <source>No alarm: range not known</source>
        <translation>量程未知，不报警</translation>
    </message>
    <message>
        <source>Release to send %1.</source>
        <translation>松开后发送 %1。</translation>
    </message>
    <message>
        <source>The limits raise no alarm until the channel&apos;s range is known.</source>
        <translation>量程未知时，限值不会触发报警。</translation>
    </message>
    <message>
        <source>Module&apos;s reading</source>
        <translation>模块读数</translation>
    </message>
    <message>
        <source>Vary automatically</source>
        <translation>自动变化</translation>
    </message>
    <message>
        <source>Simulated inputs (demo only)</source>
        <translation>仿真输入（仅演示）</translation>
    </message>
    <message>
        <source>Ramp time</source>
        <translation>渐变时间</translation>
    </message>
    <message>
        <source>The readings already include the module&apos;s present filter.</source>
        <translation>读数已经过模块当前的滤波器。</translation>
    </message>
    <message>
        <source>Not written yet. The module has: %1</source>
        <translation>尚未写入。模块中为：%1</translation>
    </message>
    <message>
        <source>Grey values are from the backup. The others are from the master&apos;s traffic.</source>
        <translation>灰色的值来自备份，其余是监听到的。</translation>
    </message>
    <message>
        <source>Copies the selected cells to every channel. Click a channel&apos;s name to select its row.</source>
        <translation>把所选单元格的值复制到每个通道。点击通道名可选中整行。</translation>
    </message>
    <message>
        <source>Detect automatically</source>
        <translation>自动判断</translation>
    </message>
    <message>
        <source>Unverified details and byte layout</source>
        <translation>未经实物验证的内容和字节排列</translation>
    </message>
    <message>
        <source>Unverified details</source>
        <translation>未经实物验证的内容</translation>
    </message>
    <message>
        <source>The module already has these values. Nothing was written.</source>
        <translation>模块中已经是这些值，未写入任何内容。</translation>
    </message>
    <message>
        <source>Nothing was written, because you left this page before the preview was ready.</source>
        <translation>预览生成之前您已离开此页，因此未写入任何内容。</translation>
    </message>
    <message>
        <source>Added to the plan. Modules: %1. Nothing was written to them.</source>
        <translation>已存入 %1 个模块的组态，未写入模块。</translation>
    </message>
    <message>
        <source>Before the write at</source>
        <translation>恢复到此次写入之前</translation>
    </message>
    <message>
        <source>The parameters are saved before every write. Load one set into the table, check it, and press “Write to module”.</source>
        <translation>每次写入之前都会保存原参数。请选择一份加载到参数表，核对后按“写入模块”。</translation>
    </message>
    <message>
        <source>Grey values are stale: the module may have different ones now.</source>
        <translation>灰色的数据未更新，可能与模块当前值不一致。</translation>
    </message>
    <message>
        <source>This module&apos;s planned parameters are copied to the ticked modules. Each keeps its own ranges. Nothing is written.</source>
        <translation>把本模块的组态参数复制给勾选的模块，各模块保留自己的量程。不会写入模块。</translation>
    </message>
    <message>
        <source>Port for new modules</source>
        <translation>新模块所在端口</translation>
    </message>
    <message>
        <source>The file was read as %1. If the text looks garbled, choose another encoding.</source>
        <translation>文件按 %1 编码读取。如有乱码，请另选编码。</translation>
    </message>
    <message>
        <source>The project already matches the list.</source>
        <translation>工程与点表一致，无需更改。</translation>
    </message>
    <message>
        <source>Lines that cannot be imported: %1.</source>
        <translation>有 %1 行无法导入。</translation>
    </message>
    <message>
        <source>Import</source>
        <translation>导入</translation>
    </message>
    <message>
        <source>Import the other lines</source>
        <translation>导入其余各行</translation>
    </message>
    <message>
        <source>Mark as spare or used</source>
        <translation>备用 / 取消备用</translation>
    </message>
    <message>
        <source>The list is now in the plan. Nothing was written to a module yet. Continue with step 2.</source>
        <translation>点表已存入组态，尚未写入模块。请在第 2 步下发。</translation>
    </message>
    <message>
        <source>Use this backup</source>
        <translation>设为当前备份</translation>
    </message>
    <message>
        <source>Load into the table</source>
        <translation>加载到参数表</translation>
    </message>
    <message>
        <source>the previous backup</source>
        <translation>上一份备份</translation>
    </message>
    <message>
        <source>When the module is replaced, parameters that are not in its plan come from the backup in use.</source>
        <translation>更换模块时，组态中没有的参数取自当前备份。</translation>
    </message>
    <message>
        <source>This module has no backup yet. To make one, choose Project → Back up every module.</source>
        <translation>此模块还没有备份。可用“工程 → 备份所有模块”创建。</translation>
    </message>
    <message>
        <source>In the other backup</source>
        <translation>对比的备份</translation>
    </message>
    <message>
        <source>There is no other backup of this model.</source>
        <translation>没有可比较的同型号备份。</translation>
    </message>
    <message>
        <source>Changes not restored</source>
        <translation>尚未恢复的改动</translation>
    </message>
    <message>
        <source>Changed by</source>
        <translation>来源操作</translation>
    </message>
    <message>
        <source>Restore the old values</source>
        <translation>恢复原值</translation>
    </message>
    <message>
        <source>Keep the present values</source>
        <translation>保留模块中的值</translation>
    </message>
    <message>
        <source>A change of address or baud rate, or a replacement, did not finish. Press “Find the module” to locate it and update the project. That only reads.</source>
        <translation>修改地址、波特率或更换模块的操作未完成。按“找回模块”可查找该模块并更新工程，只读不写。</translation>
    </message>
    <message>
        <source>These values were changed and could not be restored. Restoring them affects the plant at once. Nothing is written until you choose.</source>
        <translation>以下数值已被改动，但未能恢复。恢复操作会立即作用于现场设备。在您确认之前不会写入任何内容。</translation>
    </message>
    <message>
        <source>Find the module</source>
        <translation>找回模块</translation>
    </message>
    <message>
        <source>Dismiss this notice</source>
        <translation>不再提示</translation>
    </message>
    <message>
        <source>Find the module…</source>
        <translation>找回模块…</translation>
    </message>
    <message>
        <source>Restore or keep…</source>
        <translation>恢复或保留…</translation>
    </message>
    <message>
        <source>The last row was recorded at %1. The recorded data are kept whatever you choose.</source>
        <translation>最后写入时间：%1。无论如何选择，已记录的数据都会保留。</translation>
    </message>
    <message>
        <source>No port is open. Recording continues when you open one.</source>
        <translation>当前没有打开的端口，打开端口后才会有新数据。</translation>
    </message>
    <message>
        <source>Do not continue</source>
        <translation>不再续写</translation>
    </message>
    <message>
        <source>The picture cannot be read. Use PNG or JPEG.</source>
        <translation>无法读取该图片，请使用 PNG 或 JPEG 格式。</translation>
    </message>
    <message>
        <source>Driver&apos;s default</source>
        <translation>保持驱动程序的设置</translation>
    </message>
    <message>
        <source>Reply time-out</source>
        <translation>应答超时</translation>
    </message>
    <message>
        <source>Pause after a reply</source>
        <translation>应答后的最短间隔</translation>
    </message>
    <message>
        <source>Listen before sending</source>
        <translation>发送前监听时间</translation>
    </message>
    <message>
        <source>Send even if another master is heard</source>
        <translation>检测到其他主站时仍然发送</translation>
    </message>
    <message>
        <source>Always use Ferrule&apos;s own RTU framing, not Qt&apos;s</source>
        <translation>始终使用 Ferrule 自带的 RTU 分帧，不用 Qt 的</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>替换</translation>
    </message>
    <message>
        <source>Ferrule cannot search while it listens. Modules appear when the master polls them.</source>
        <translation>监听时无法查找模块。主站轮询到的模块会自动出现。</translation>
    </message>
    <message>
        <source>The modules use different baud rates. Ferrule polls each at its own rate.</source>
        <translation>这些模块的波特率不一致，将分别按各自的波特率轮询。</translation>
    </message>
    <message>
        <source>Use one baud rate for all…</source>
        <translation>统一波特率…</translation>
    </message>
    <message>
        <source>Remove %1 from the list, with its names, notes, backups and calibrations? You can undo this.</source>
        <translation>从列表中移除 %1 及其名称、备注、备份和校准记录吗？可用“撤销”找回。</translation>
    </message>
    <message>
        <source>Only the project has changed. The module keeps what was written to it.</source>
        <translation>只改动了工程，已写入模块的内容不变。</translation>
    </message>
    <message>
        <source>System colours</source>
        <translation>颜色跟随系统</translation>
    </message>
    <message>
        <source>Test a PLC with no modules: Ferrule answers in their place, with simulated values.</source>
        <translation>模块尚未到位时用于调试 PLC：由 Ferrule 代替模块应答，数值均为仿真值。</translation>
    </message>
    <message>
        <source>For work on a running plant: nothing is written to any module.</source>
        <translation>用于运行中的装置：不向任何模块写入。</translation>
    </message>
    <message>
        <source>For a bus that has a master, such as a PLC: Ferrule shows what the master reads and writes, and sends nothing.</source>
        <translation>用于已有 PLC 等主站的总线：Ferrule 显示主站读写的内容，不发送任何数据。</translation>
    </message>
    <message>
        <source>%1 was closed, because another master is still running on it. Stop that master before you open the port.</source>
        <translation>主站仍在运行，%1 已关闭。请先停止主站，再打开端口。</translation>
    </message>
    <message>
        <source>For a bus that has a master, such as a PLC. Nothing is sent.</source>
        <translation>适用于已有 PLC 等主站的总线，不发送任何数据。</translation>
    </message>
    <message>
        <source>Sets up a project from the designer&apos;s list. No bus is needed.</source>
        <translation>按设计点表建立工程，无需连接总线。</translation>
    </message>
    <message>
        <source>Unsaved changes from %1 have been recovered. Save the project to keep them.</source>
        <translation>已恢复 %1 未保存的修改。请保存工程以保留它们。</translation>
    </message>
    <message>
        <source>Close the project</source>
        <translation>关闭工程</translation>
    </message>
    <message>
        <source>Another program has changed the project file. Saving merges its changes with yours.</source>
        <translation>工程文件已被其他程序修改。保存时会同时保留双方的修改。</translation>
    </message>
    <message>
        <source>Merge now</source>
        <translation>立即合并</translation>
    </message>
    <message>
        <source>an unnamed project</source>
        <translation>未命名的工程</translation>
    </message>
    <message>
        <source>Unsaved work from %1 can be recovered: %2.</source>
        <translation>有 %1 未保存的内容可以恢复：%2。</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>放弃</translation>
    </message>
    <message>
        <source>A descriptor could not be loaded. %1</source>
        <translation>有一个描述文件无法加载。%1</translation>
    </message>
    <message>
        <source>Use this computer&apos;s descriptor…</source>
        <translation>改用本机的描述文件…</translation>
    </message>
    <message>
        <source>The project&apos;s descriptor of %1 will be replaced by this computer&apos;s. Backups keep their register values, and show them in the new descriptor&apos;s units. You can undo this.</source>
        <translation>工程中 %1 的描述文件将替换为本机的版本。各备份中的寄存器内容不变，按新描述文件的单位显示。可以撤销。</translation>
    </message>
    <message>
        <source>Leave empty to skip this bus</source>
        <translation>留空则不应答</translation>
    </message>
    <message>
        <source>Ferrule had already answered when it noticed them, and has now stopped.</source>
        <translation>发现真实模块之前 Ferrule 已有应答，现已停止。</translation>
    </message>
    <message>
        <source>The value is added to the project as a read-only point.</source>
        <translation>该值将作为只读点加入工程。</translation>
    </message>
    <message>
        <source>There is no live value.</source>
        <translation>没有实时值。</translation>
    </message>
    <message>
        <source>Finds the registers of a device that has no manual. It only reads.</source>
        <translation>探查没有手册的设备有哪些寄存器。只读不写。</translation>
    </message>
    <message>
        <source>Show as</source>
        <translation>显示为</translation>
    </message>
    <message>
        <source>Ferrule does not know what these registers do. This write can switch outputs or change the device&apos;s address.</source>
        <translation>Ferrule 不知道这些寄存器的作用。写入可能改变输出或设备地址。</translation>
    </message>
    <message>
        <source>Tick this, then close a contact or warm a sensor. The register that changes appears.</source>
        <translation>勾选后闭合触点或给传感器加温，对应的寄存器就会出现。</translation>
    </message>
    <message>
        <source>Exploring is still running. Stop it first.</source>
        <translation>请先停止正在进行的探查。</translation>
    </message>
    <message>
        <source>The likely addresses take about two minutes, and values appear as they are found. Trying every address can take hours; if you stop, it continues from there next time.</source>
        <translation>尝试常用地址约需两分钟，找到的值会立即显示。尝试全部地址可能需要数小时；中途停止后，下次会从停止处继续。</translation>
    </message>
    <message>
        <source>This device does not answer reads of registers that it lacks, so exploring takes longer. Short blocks may show no value until it ends or you stop it.</source>
        <translation>此设备对不存在的寄存器不作应答，因此探查较慢。探查结束或停止之前，较短的寄存器块可能没有数值。</translation>
    </message>
    <message>
        <source>Select a row first. If you select several, each is named after its address.</source>
        <translation>请先选中一行。选中多行时，将按地址命名。</translation>
    </message>
    <message>
        <source>connection</source>
        <translation>连接</translation>
    </message>
    <message>
        <source>Received bytes are shown exactly as they came. Requests sent through Qt&apos;s client are rebuilt from their PDU.</source>
        <translation>收到的字节按原样显示。由 Qt 客户端发出的请求是根据其 PDU 重建的。</translation>
    </message>
    <message>
        <source>Matching registers</source>
        <translation>相符的寄存器</translation>
    </message>
    <message>
        <source>Value on the device&apos;s display</source>
        <translation>设备屏幕显示值</translation>
    </message>
    <message>
        <source>No live value matches. Tick “Repeat” to keep reading every block.</source>
        <translation>没有相符的实时值。请勾选“重复”，持续读取所有寄存器块。</translation>
    </message>
    <message>
        <source>No register matches this value.</source>
        <translation>没有寄存器与此值相符。</translation>
    </message>
    <message>
        <source>Each row has the last reading in the interval before its time. It is empty if there was none.</source>
        <translation>每行取该时刻之前一个间隔内的最后一次读数；没有读数则留空。</translation>
    </message>
    <message>
        <source>The visible range</source>
        <translation>当前显示的范围</translation>
    </message>
    <message>
        <source>Use the channels&apos; full ranges</source>
        <translation>使用通道量程</translation>
    </message>
    <message>
        <source>Time span</source>
        <translation>时间跨度</translation>
    </message>
    <message>
        <source>The module is listed at %1, which differs from the other modules on its port.</source>
        <translation>该模块按 %1 列入，与此端口上的其他模块不同。</translation>
    </message>
    <message>
        <source>Add a module to a project. A new project is made if there is none.</source>
        <translation>向工程添加模块；工程不存在时自动创建。</translation>
    </message>
    <message>
        <source>%1 has only factory settings, so its new backup is NOT in use. To use it, run “ferrule-cli backups” with --use.</source>
        <translation>%1 全是出厂设置，新备份未设为当前备份。如需使用，请运行“ferrule-cli backups”并加 --use。</translation>
    </message>
    <message>
        <source>Set up new modules one after another, each with the next address and a parameter file.</source>
        <translation>依次为新模块分配下一个地址并写入参数文件。</translation>
    </message>
    <message>
        <source>True value = %1 × reading + %2. Errors expected after the correction: %3</source>
        <translation>标准值 = %1 × 读数 + %2。修正后的预计误差：%3</translation>
    </message>
    <message>
        <source>In your descriptor folder, this file will replace the built-in %1.</source>
        <translation>放入您的描述文件夹后，将取代内置的 %1。</translation>
    </message>
    <message>
        <source>Add --yes to confirm.</source>
        <translation>确认请加 --yes。</translation>
    </message>
    <message>
        <source>The capture states its own baud rate, so --baud is ignored.</source>
        <translation>抓包文件自带波特率，不采用 --baud。</translation>
    </message>
    <message>
        <source>Write the plan to every module that differs from it, and read it back.</source>
        <translation>向各模块写入与组态不一致的参数，并回读确认。</translation>
    </message>
    <message>
        <source>The folder does not exist.</source>
        <translation>文件夹不存在。</translation>
    </message>
    <message>
        <source>Trying every address can take hours. If you stop it, run the same command again to continue.</source>
        <translation>尝试全部地址可能需要数小时。停止后再运行同一命令，会从停止处继续。</translation>
    </message>
    <message>
        <source>Find the registers of a device that has no manual. It only reads.</source>
        <translation>探查没有手册的设备有哪些寄存器。只读不写。</translation>
    </message>
    <message>
        <source>The file name must end in .xlsx or .csv.</source>
        <translation>文件名必须以 .xlsx 或 .csv 结尾。</translation>
    </message>
    <message>
        <source>Choose one with %1.</source>
        <translation>请用 %1 指明。</translation>
    </message>
    <message>
        <source>Make a descriptor from a register table, or from another program&apos;s device file.</source>
        <translation>由寄存器表或其他软件的设备文件生成描述文件。</translation>
    </message>
    <message>
        <source>A point list has no column “%1”.</source>
        <translation>“%1”不是点表的列名。</translation>
    </message>
    <message>
        <source>The file was read as %1. If the text looks garbled, give --encoding.</source>
        <translation>文件按 %1 编码读取。如有乱码，请用 --encoding 指定。</translation>
    </message>
    <message>
        <source>Import modules, tags, signals, ranges and alarms from a point list. It opens no port.</source>
        <translation>把点表中的模块、位号、信号、量程和报警导入组态。不打开端口。</translation>
    </message>
    <message>
        <source>No master was heard. Check that it is running, and check the A and B wires.</source>
        <translation>未监听到主站。请检查主站是否在运行，以及 A、B 接线。</translation>
    </message>
    <message>
        <source>Nothing is waiting to be restored under “%1”.</source>
        <translation>没有编号为“%1”的待恢复项。</translation>
    </message>
    <message>
        <source>Nothing is waiting to be restored.</source>
        <translation>没有待恢复的改动。</translation>
    </message>
    <message>
        <source>List the values that an interrupted action left changed, and restore or keep them.</source>
        <translation>列出操作中断后尚未恢复的改动，并恢复或保留。</translation>
    </message>
    <message>
        <source>This module has no plan yet.</source>
        <translation>此模块还没有组态。</translation>
    </message>
    <message>
        <source>Edit or print a module&apos;s planned settings. It opens no port.</source>
        <translation>修改或显示模块的组态。不打开端口。</translation>
    </message>
    <message>
        <source>Read or write any device&apos;s raw registers, or send a PDU.</source>
        <translation>直接读写任意设备的寄存器，或发送 PDU。</translation>
    </message>
    <message>
        <source>Read the points that are named, or all points.</source>
        <translation>读取指定的点；未指定时读取全部。</translation>
    </message>
    <message>
        <source>The coefficients stay in that backup. To copy them, run the same command with --copy-coefficients, now or later.</source>
        <translation>这些系数仍保留在该备份中。同一命令加上 --copy-coefficients 即可复制，更换之后也可以。</translation>
    </message>
    <message>
        <source>Give a new module the address, baud rate and plan of a missing one.</source>
        <translation>为新模块写入缺失模块的地址、通讯设置和组态。</translation>
    </message>
    <message>
        <source>Save a module&apos;s replies to every documented read, for “simulate” to replay.</source>
        <translation>保存模块对手册中每个读请求的应答，供“simulate”回放。</translation>
    </message>
    <message>
        <source>%1 is not an analog channel with a known signal.</source>
        <translation>%1 不是信号类型已知的模拟量通道。</translation>
    </message>
    <message>
        <source>%1 may have been calibrated with another tool. Give its nominal range with --range.</source>
        <translation>%1 可能用其他软件校准过。请用 --range 给出标称量程。</translation>
    </message>
    <message>
        <source>%1 is not an output.</source>
        <translation>%1 不是输出。</translation>
    </message>
    <message>
        <source>The %1 reports its own serial number.</source>
        <translation>%1 的序列号可直接读出，无需填写。</translation>
    </message>
    <message>
        <source>This file exists and is not a certificate. Choose another name.</source>
        <translation>该文件已存在，且不是证书。请换一个文件名。</translation>
    </message>
    <message>
        <source>The instrument list has another accuracy for this meter: %1. To change it, edit the instrument in the window.</source>
        <translation>仪器台账中这台万用表的准确度仍为 %1。可在窗口中修改。</translation>
    </message>
    <message>
        <source>The run is saved. You can print its certificate in the window.</source>
        <translation>校准记录已存档，可在窗口中打印证书。</translation>
    </message>
    <message>
        <source>Verify or adjust analog channels against a bench meter, hands-free.</source>
        <translation>以台式万用表为标准，全自动验证或调整模拟量通道。</translation>
    </message>
    <message>
        <source>Change a module&apos;s address, baud rate or frame format, and check that it answers there.</source>
        <translation>修改模块的地址、波特率或数据格式，并按新设置确认通讯。</translation>
    </message>
    <message>
        <source>Only one bus can be simulated at a time. Choose it with --bus, by its number or its port: %1.</source>
        <translation>每次只能仿真一条总线。请用 --bus 指定其序号或端口：%1。</translation>
    </message>
    <message>
        <source>A project cannot be simulated together with other modules or files.</source>
        <translation>仿真工程时，不能同时指定其他模块或文件。</translation>
    </message>
    <message>
        <source>Ferrule has not answered the master. Disconnect the real modules, or give --beside-modules to answer only for the other addresses.</source>
        <translation>Ferrule 未应答主站。请断开真实模块，或加上 --beside-modules，仅应答其余地址。</translation>
    </message>
    <message>
        <source>Ferrule does not simulate a master on a real serial port. Leave out --port, or --plc and other-master.</source>
        <translation>Ferrule 不在真实串口上仿真主站。请去掉 --port，或去掉 --plc 和 other-master。</translation>
    </message>
    <message>
        <source>The simulated modules are running. Press Ctrl-C to stop.</source>
        <translation>仿真模块正在运行。按 Ctrl-C 结束。</translation>
    </message>
    <message>
        <source>Simulate modules, or stand in for those of a project. The first line printed is their port.</source>
        <translation>运行仿真模块，或按工程仿真其中的模块。第一行输出其端口。</translation>
    </message>
    <message>
        <source>Restore the parameters from before the last write.</source>
        <translation>恢复上一次写入之前的参数。</translation>
    </message>
    <message>
        <source>The result cannot be printed.</source>
        <translation>无法输出结果。</translation>
    </message>
    <message>
        <source>To use this computer&apos;s descriptors, run “ferrule-cli backup --update-descriptors”.</source>
        <translation>“ferrule-cli backup --update-descriptors”可改用本机的描述文件。</translation>
    </message>
    <message>
        <source>“ferrule-cli owed --find” looks for the module. Add --project FILE to update that project too.</source>
        <translation>“ferrule-cli owed --find”可查找该模块。加上 --project FILE，工程会随之更新。</translation>
    </message>
    <message>
        <source>This file exists and is not a PDF. Choose another name.</source>
        <translation>该文件已存在，且不是 PDF。请换一个文件名。</translation>
    </message>
    <message>
        <source>If the module&apos;s label shows this model, give --model and --unlock to use it anyway.</source>
        <translation>若铭牌上确是此型号，可用 --model 加 --unlock 强制使用。</translation>
    </message>
    <message>
        <source>Use “ferrule-cli listen” to see what that master reads.</source>
        <translation>可用“ferrule-cli listen”查看该主站读取的内容。</translation>
    </message>
    <message>
        <source>Waiting for a serial server to connect…</source>
        <translation>正在等待串口服务器连入…</translation>
    </message>
    <message>
        <source>The module is one of %1. Choose one with --model.</source>
        <translation>模块是 %1 之一。请用 --model 指明。</translation>
    </message>
    <message>
        <source>Several modules match. Choose one with --address, --port or --model.</source>
        <translation>有多个模块符合。请用 --address、--port 或 --model 指定。</translation>
    </message>
    <message>
        <source>An extra folder of descriptors.</source>
        <translation>额外的描述文件夹。</translation>
    </message>
    <message>
        <source>The baud rate. The default is the model&apos;s factory setting.</source>
        <translation>波特率。默认为该型号的出厂值。</translation>
    </message>
    <message>
        <source>How long to wait for a reply, on top of its time on the wire. The default is 300.</source>
        <translation>等待模块应答的时间，不含传输时间。默认为 300。</translation>
    </message>
    <message>
        <source>How often to repeat a failed request. The default is 2.</source>
        <translation>失败后的重试次数。默认为 2。</translation>
    </message>
    <message>
        <source>The shortest pause between a reply and the next request. Ferrule lengthens it if a module needs that.</source>
        <translation>应答与下一条请求之间的最短间隔。模块需要时会自动加长。</translation>
    </message>
    <message>
        <source>How long to listen before sending. The default is 250, or 1000 for simulate.</source>
        <translation>发送前先监听的时间。默认 250，simulate 默认 1000。</translation>
    </message>
    <message>
        <source>The byte layout, if it cannot be told from the module&apos;s data.</source>
        <translation>字节排列，用于无法根据模块数据判断的情况。</translation>
    </message>
    <message>
        <source>Use --model even if the model check fails. Also allow writes to guessed points, and to a module that describes itself.</source>
        <translation>型号核对失败时仍按 --model 使用；同时允许写入含推测的点和自描述模块。</translation>
    </message>
    <message>
        <source>Stop after this many cycles or modules.</source>
        <translation>达到此周期数或模块数后停止。</translation>
    </message>
    <message>
        <source>A module on the bus, so that its registers are shown by name. Repeat it for each module.</source>
        <translation>总线上的模块，用于按名称显示其寄存器。每个模块各写一次。</translation>
    </message>
    <message>
        <source>Stop after this many seconds.</source>
        <translation>运行指定的秒数后停止。</translation>
    </message>
    <message>
        <source>The serial number, for a model that does not report its own.</source>
        <translation>序列号，用于无法自报序列号的型号。</translation>
    </message>
    <message>
        <source>The new address.</source>
        <translation>新地址。</translation>
    </message>
    <message>
        <source>The new baud rate.</source>
        <translation>新波特率。</translation>
    </message>
    <message>
        <source>The new frame format.</source>
        <translation>新数据格式。</translation>
    </message>
    <message>
        <source>The analog output, on the same bus, that supplies the test signal.</source>
        <translation>同一总线上为输入提供信号的那路输出。</translation>
    </message>
    <message>
        <source>The meter&apos;s accuracy: a percentage of the reading, plus an amount in the signal&apos;s unit.</source>
        <translation>万用表的准确度：读数的百分比，加上以信号单位表示的固定值。</translation>
    </message>
    <message>
        <source>The tolerance, in percent of span. The default is the model&apos;s stated accuracy.</source>
        <translation>允许误差，以量程的百分比表示。默认为该型号的标称准确度。</translation>
    </message>
    <message>
        <source>How long a reading must be stable. The default is 2.</source>
        <translation>读数需保持稳定的时间。默认为 2。</translation>
    </message>
    <message>
        <source>The calibration interval; 0 for no due date. The default is 12.</source>
        <translation>校准周期，0 表示不设有效期。默认为 12。</translation>
    </message>
    <message>
        <source>Measure the channels even if none of them follows the signal.</source>
        <translation>即使所有通道都不随信号变化，也照常测量。</translation>
    </message>
    <message>
        <source>The inputs&apos; nominal range, if no project or record has it.</source>
        <translation>输入的标称量程，用于工程和记录中都没有量程的情况。</translation>
    </message>
    <message>
        <source>How many days to look ahead. The default is 30.</source>
        <translation>提前提醒的天数。默认为 30。</translation>
    </message>
    <message>
        <source>Add a module for each station that has a model. A new project is made if there is none.</source>
        <translation>必要时新建工程，并为每个填有型号的站号建立模块。</translation>
    </message>
    <message>
        <source>Put this parameter file into the plan.</source>
        <translation>把此文件中的参数存入组态。</translation>
    </message>
    <message>
        <source>The backup, by number or by date and time. A date skips backups of factory settings. The default is the one in use.</source>
        <translation>指定备份的序号或日期时间。按日期指定时跳过全是出厂设置的备份。默认为当前备份。</translation>
    </message>
    <message>
        <source>Confirm that the project&apos;s module at the factory address is disconnected.</source>
        <translation>确认工程中占用出厂地址的模块已断开。</translation>
    </message>
    <message>
        <source>Also set up a module that is connected at the start and does not have factory settings.</source>
        <translation>开始时已接入且不是出厂状态的模块也照常配置。</translation>
    </message>
    <message>
        <source>Restore the old values.</source>
        <translation>写回原值。</translation>
    </message>
    <message>
        <source>Keep the module&apos;s present values, and write nothing.</source>
        <translation>保持模块现状，不写入任何内容。</translation>
    </message>
    <message>
        <source>The start time, in ISO 8601.</source>
        <translation>起始时刻，ISO 8601 格式。</translation>
    </message>
    <message>
        <source>The end time, in ISO 8601.</source>
        <translation>结束时刻，ISO 8601 格式。</translation>
    </message>
    <message>
        <source>Write local times with no UTC offset, as spreadsheets expect.</source>
        <translation>以电子表格可识别的形式写时间，不带时差。</translation>
    </message>
    <message>
        <source>The delay in the faults late, split, needs-rest and slow-store.</source>
        <translation>故障 late、split、needs-rest 和 slow-store 中的时间。</translation>
    </message>
    <message>
        <source>The modules&apos; reply delay.</source>
        <translation>模块的应答时间。</translation>
    </message>
    <message>
        <source>Set an input&apos;s state, signal or value, or a parameter. A tag can be given in place of A:KEY.</source>
        <translation>设定输入的状态、信号、工程值或参数。可用位号代替 A:KEY。</translation>
    </message>
    <message>
        <source>Answer even if real modules are on the bus, except at their addresses.</source>
        <translation>总线上有真实模块时仍然应答，但避开它们的地址。</translation>
    </message>
    <message>
        <source>Add a simulated master that polls the modules.</source>
        <translation>加入一个轮询这些模块的主站，供监听使用。</translation>
    </message>
    <message>
        <source>Try every register address. If it was stopped before, it continues from there.</source>
        <translation>尝试全部寄存器地址。中途停止过的，从停止处继续。</translation>
    </message>
    <message>
        <source>List the registers that match this value on the device&apos;s display.</source>
        <translation>列出与设备屏幕显示值相符的寄存器。</translation>
    </message>
    <message>
        <source>Whether addresses such as 40001 are wire addresses or PLC notation.</source>
        <translation>40001 之类的地址是协议地址还是 PLC 地址。</translation>
    </message>
    <message>
        <source>Whether addresses such as 0010 are decimal or hexadecimal.</source>
        <translation>0010 之类的地址是十进制还是十六进制。</translation>
    </message>
    <message>
        <source>The device to import, if the file describes several.</source>
        <translation>文件描述多个设备时，要导入哪一个。</translation>
    </message>
    <message>
        <source>Whether the table&apos;s factors multiply or divide a register&apos;s value.</source>
        <translation>表中的系数对寄存器值是相乘还是相除。</translation>
    </message>
    <message>
        <source>The workbook sheet to import; * for all.</source>
        <translation>要导入工作簿中的哪个工作表；* 表示全部。</translation>
    </message>
    <message>
        <source>Confirm that the guessed types and factors are right, so those points may be written.</source>
        <translation>确认推测的类型和系数无误，允许写入这些点。</translation>
    </message>
    <message>
        <source>No module on %1 answers.</source>
        <translation>%1 上所有模块都没有应答。</translation>
    </message>
    <message>
        <source>Check the bus cable, the modules&apos; power and the baud rate.</source>
        <translation>请检查总线电缆、模块电源和波特率。</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>关闭此消息</translation>
    </message>
    <message>
        <source>Comma</source>
        <translation>逗号</translation>
    </message>
    <message>
        <source>Semicolon</source>
        <translation>分号</translation>
    </message>
    <message>
        <source>Tab</source>
        <translation>制表符</translation>
    </message>
    <message>
        <source>Point: 1.5</source>
        <translation>点号：1.5</translation>
    </message>
    <message>
        <source>Comma: 1,5</source>
        <translation>逗号：1,5</translation>
    </message>
    <message>
        <source>CSV separator</source>
        <translation>CSV 分隔符</translation>
    </message>
    <message>
        <source>Decimal mark</source>
        <translation>小数点</translation>
    </message>
    <message>
        <source>Nothing is heard while the port is not open.</source>
        <translation>端口未打开，无法监听。</translation>
    </message>
    <message>
        <source>These change only where Ferrule looks for the module.</source>
        <translation>以下仅修改本机连接设置，不改动模块。</translation>
    </message>
    <message>
        <source>does not apply</source>
        <translation>不适用</translation>
    </message>
    <message>
        <source>It applies only when “%1” is “%2”.</source>
        <translation>仅当“%1”为“%2”时有效。</translation>
    </message>
    <message>
        <source>Resulting range</source>
        <translation>对应量程</translation>
    </message>
    <message>
        <source>Go to the module list</source>
        <translation>转到模块列表</translation>
    </message>
    <message>
        <source>Next tab of the module</source>
        <translation>切换模块的选项卡</translation>
    </message>
    <message>
        <source>Show dismissed messages</source>
        <translation>显示已关闭的消息</translation>
    </message>
    <message>
        <source>Continue</source>
        <translation>继续</translation>
    </message>
    <message>
        <source>The address for the first new module.</source>
        <translation>分配给第一个新模块的地址。</translation>
    </message>
    <message>
        <source>The baud rate, if the file does not state it.</source>
        <translation>波特率，用于文件中未注明的情况。</translation>
    </message>
    <message>
        <source>Which bus of the project has the modules.</source>
        <translation>使用工程中哪条总线的模块。</translation>
    </message>
    <message>
        <source>The port for new modules.</source>
        <translation>新模块所在的端口。</translation>
    </message>
    <message>
        <source>The baud rate. Without it, Ferrule finds it.</source>
        <translation>波特率。省略时自动识别。</translation>
    </message>
    <message>
        <source>The port, or all for every serial port.</source>
        <translation>端口；all 表示所有串口。</translation>
    </message>
    <message>
        <source>The baud rates to try, or all.</source>
        <translation>要尝试的波特率；all 表示全部。</translation>
    </message>
    <message>
        <source>The frame formats to try, or all.</source>
        <translation>要尝试的数据格式；all 表示全部。</translation>
    </message>
    <message>
        <source>A real serial port, or a network address, to answer on.</source>
        <translation>用于应答的真实串口或网络地址。</translation>
    </message>
    <message>
        <source>The baud rate to answer at.</source>
        <translation>应答所用的波特率。</translation>
    </message>
    <message>
        <source>Connection options</source>
        <translation>连接选项</translation>
    </message>
    <message>
        <source>Module options</source>
        <translation>模块选项</translation>
    </message>
    <message>
        <source>Find and watch</source>
        <translation>查找与监视</translation>
    </message>
    <message>
        <source>Outputs and parameters</source>
        <translation>输出与参数</translation>
    </message>
    <message>
        <source>Projects and backups</source>
        <translation>工程与备份</translation>
    </message>
    <message>
        <source>Commissioning</source>
        <translation>调试与交工</translation>
    </message>
    <message>
        <source>Beside a PLC</source>
        <translation>配合 PLC</translation>
    </message>
    <message>
        <source>Other devices</source>
        <translation>其他设备</translation>
    </message>
    <message>
        <source>Options of every command</source>
        <translation>所有命令通用的选项</translation>
    </message>
    <message>
        <source>Only the project&apos;s modules on this port.</source>
        <translation>只处理工程中此端口上的模块。</translation>
    </message>
    <message>
        <source>Only the project&apos;s modules at these addresses.</source>
        <translation>只处理工程中这些地址的模块。</translation>
    </message>
    <message>
        <source>Only the project&apos;s modules of this model.</source>
        <translation>只处理工程中此型号的模块。</translation>
    </message>
    <message>
        <source>Options</source>
        <translation>选项</translation>
    </message>
    <message>
        <source>See also “ferrule-cli --help”: %1.</source>
        <translation>另见“ferrule-cli --help”中的%1。</translation>
    </message>
    <message>
        <source>Send even if another master is heard.</source>
        <translation>检测到其他主站时仍然发送。</translation>
    </message>
    <message>
        <source>Always use Ferrule&apos;s own RTU framing, not Qt&apos;s.</source>
        <translation>始终使用 Ferrule 自带的 RTU 分帧，不用 Qt 的。</translation>
    </message>
    <message>
        <source>Copy the scaling, even if it includes the old unit&apos;s calibration.</source>
        <translation>复制工程量换算，即使其中含有旧模块的校准数据。</translation>
    </message>
    <message>
        <source>This is already a Ferrule file: a descriptor, a project or a parameter file. It needs no import.</source>
        <translation>这是 Ferrule 自己的描述文件、工程或参数文件，无需导入。</translation>
    </message>
    <message>
        <source>Changes from the backup in use: %1.</source>
        <translation>与原当前备份相比，有 %1 项变化。</translation>
    </message>
    <message>
        <source>Scan the bus to check the device&apos;s address and baud rate. If they are right, try every register address.</source>
        <translation>请扫描总线，核对设备的地址和波特率。如果无误，请尝试全部寄存器地址。</translation>
    </message>
    <message>
        <source>The device did not give this register.</source>
        <translation>未能读到此寄存器。</translation>
    </message>
    <message>
        <source>Up is ON. Click a switch, or choose the settings. This picture changes nothing in the module.</source>
        <translation>向上为 ON。可点击开关或选择设置；此图不会改动模块。</translation>
    </message>
    <message>
        <source>Loaded into the table. Nothing has been written to the module yet.</source>
        <translation>已加载到参数表，尚未写入模块。</translation>
    </message>
    <message>
        <source>A project whose modules must be left alone.</source>
        <translation>工程文件：其中的模块不作改动。</translation>
    </message>
    <message>
        <source>The project that gives the modules&apos; models and units.</source>
        <translation>工程文件：从中取得模块的型号和单位。</translation>
    </message>
    <message>
        <source>The project to save the result in.</source>
        <translation>保存结果的工程文件。</translation>
    </message>
    <message>
        <source>%1 went high: %2, limit %3.</source>
        <translation>%1 高报：报警时为 %2，限值 %3。</translation>
    </message>
    <message>
        <source>%1 went low: %2, limit %3.</source>
        <translation>%1 低报：报警时为 %2，限值 %3。</translation>
    </message>
    <message>
        <source>%1 went very high: %2, high-high limit %3.</source>
        <translation>%1 高高报：报警时为 %2，限值 %3。</translation>
    </message>
    <message>
        <source>%1 went very low: %2, low-low limit %3.</source>
        <translation>%1 低低报：报警时为 %2，限值 %3。</translation>
    </message>
    <message>
        <source>Press Finish or Certificate to save the result. Then reconnect any field wiring that you took off.</source>
        <translation>按“完成”或“证书”保存结果，然后恢复拆下的现场接线。</translation>
    </message>
    <message>
        <source>The result is saved. Reconnect any field wiring that you took off.</source>
        <translation>结果已保存。请恢复拆下的现场接线。</translation>
    </message>
    <message>
        <source>Let Ferrule drive %1 of “%2” over its whole range. It is restored afterwards.</source>
        <translation>允许 Ferrule 在全量程内驱动“%2”的 %1，结束后自动恢复。</translation>
    </message>
    <message>
        <source>This will switch %1 to its other state. It is %2 now.</source>
        <translation>将把“%1”切换到相反的状态（当前为“%2”）。</translation>
    </message>
    <message>
        <source>Action</source>
        <translation>操作</translation>
    </message>
    <message>
        <source>Already connected? Try “Find modules”.</source>
        <translation>如已接好，请试试“查找模块”。</translation>
    </message>
    <message>
        <source>Keep the module&apos;s settings</source>
        <translation>以模块为准</translation>
    </message>
    <message>
        <source>To type a range such as 0 to 1.6 MPa, choose “Range and scaling” on the channel&apos;s card.</source>
        <translation>要填写 0～1.6 MPa 这样的量程，请在通道的卡片上选择“量程和换算”。</translation>
    </message>
    <message>
        <source>The plan is what Commission writes to the modules later. This writes nothing.</source>
        <translation>组态是以后在“调试”页下发给模块的设置。此操作不写入模块。</translation>
    </message>
    <message>
        <source>These are the module&apos;s present values.</source>
        <translation>以下是模块的当前值。</translation>
    </message>
    <message>
        <source>New modules are expected at their factory baud rates: %1. If yours are set to another, choose it above.</source>
        <translation>新模块按出厂波特率（%1）连接。如果模块已改用其他波特率，请在上方选择。</translation>
    </message>
    <message>
        <source>Mark %1 unnamed terminals as spare</source>
        <translation>把 %1 个未命名端子标为备用</translation>
    </message>
    <message>
        <source>Save the certificate</source>
        <translation>保存校准证书</translation>
    </message>
    <message>
        <source>Only the demo&apos;s modules are simulated. Those on other ports are real.</source>
        <translation>只有演示中的模块是仿真的，其他端口连接的是真实设备。</translation>
    </message>
</context>
</TS>
