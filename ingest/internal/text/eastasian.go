package text

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	xencoding "golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"
)

// A doublePage is a Chinese, Japanese or Korean code page, of two bytes to a
// character. Most pairs of bytes are valid in several, so they are told apart by
// how likely the characters are that each would give.
type doublePage struct {
	name    string
	aliases []string
	codec   xencoding.Encoding
	// Each standard keeps its everyday characters in one block of codes.
	firstCommon, lastCommon int
	lowestSecond            int     // of the second bytes in that block
	commons                 float64 // how many those are
	frequent                string  // the commonest in maintenance records
	kana                    bool
}

const (
	frequentSimplified  = "的一是不了在有中大上下为个到时出年月日分小号名称编设备机器故障维修保养检查更换停止开始结束间期类型原因处理部件位置电动压力泵阀轴承油水气风管线路板车发生产工作人员单数量费用状态完成正常异损坏漏断裂磨松清洗调整系统控制传感温度高低过滤带轮齿箱封圈液缸主前后左右无法启内容描述情况记录计划合"
	frequentTraditional = "的一是不了在有中大上下為個到時出年月日分小號名稱編設備機器故障維修保養檢查更換停止開始結束間期類型原因處理部件位置電動壓力泵閥軸承油水氣風管線路板車發生產工作人員單數量費用狀態完成正常異損壞漏斷裂磨鬆清洗調整系統控制傳感溫度高低過濾帶輪齒箱封圈液缸主前後左右無法啟內容描述情形記錄計畫台站馬達零"
	frequentJapanese    = "一大上下中年月日分時間号名称番設備機械器故障修理保全点検交換停止開始終了発生種類別原因処置部品位電動圧力弁軸受油水空気配管線基板車両産工作業者担当数量費用状態完正常異破損漏断摩耗清掃調整制御温度高低歯主前後左右不良内容記録計画予防対応装台稼働所場"
	frequentKorean      = "이가의는을를에로다고지기하한사자시수리설비장정교체점검부품일간명번호내용원인조치발생완료작업동전모터펌프베어링벨트센서밸브필유압공누파손마불량상태구분종류년월대라스실린더오소제보예방중단계차및후성관"
)

var doublePages = []doublePage{
	{"GB18030", []string{"GBK", "GB2312", "CP936"}, simplifiedchinese.GB18030, 0xB0A1, 0xD7F9, 0xA1, 3755, frequentSimplified, false},
	{"Big5", []string{"CP950"}, traditionalchinese.Big5, 0xA440, 0xC67E, 0x40, 5401, frequentTraditional, false},
	{"Shift_JIS", []string{"SJIS", "CP932", "Windows-31J"}, japanese.ShiftJIS, 0x889F, 0x9872, 0x40, 2965, frequentJapanese, true},
	{"EUC-JP", nil, japanese.EUCJP, 0xB0A1, 0xCFD3, 0xA1, 2965, frequentJapanese, true},
	{"EUC-KR", []string{"CP949", "UHC"}, korean.EUCKR, 0xB0A1, 0xC8FE, 0xA1, 2350, frequentKorean, false},
}

func (p *doublePage) encoding() encoding {
	return encoding{name: p.name, decoder: func() transform.Transformer { return p.codec.NewDecoder() }}
}

// The rough chances, as logarithms, of one character in a text.
const (
	oneOfHundred    = -4.6
	oneOfThousand   = -6.9
	seldom          = -13.0
	invalidSequence = -25.0
)

// likelihood is the logarithm of the chance of a word's bytes in this code page.
func (p *doublePage) likelihood(word []byte) (sum float64) {
	decoded, _ := p.codec.NewDecoder().Bytes(word)
	encoder := p.codec.NewEncoder()
	afterLatin := false
	for _, r := range string(decoded) {
		switch {
		case r < utf8.RuneSelf:
			sum += latinLetter
		case r == utf8.RuneError:
			sum += invalidSequence
		case afterLatin:
			sum += oneOfHundred + p.chanceOf(r, encoder)
		default:
			sum += p.chanceOf(r, encoder)
		}
		afterLatin = r >= 'a' && r <= 'z'
	}
	return sum
}

func (p *doublePage) chanceOf(r rune, encoder *xencoding.Encoder) float64 {
	const frequentShare, commonShare = 0.5, 0.4
	code := 0
	encoded, _ := encoder.String(string(r))
	for _, c := range []byte(encoded) {
		code = code<<8 | int(c)
	}
	switch {
	case strings.ContainsRune(p.frequent, r):
		return math.Log(frequentShare / float64(utf8.RuneCountInString(p.frequent)))
	case p.kana && (r >= 0x3041 && r <= 0x30FC || r >= 0xFF66 && r <= 0xFF9F): // old exports have the narrow kana
		return oneOfHundred - 1
	case unicode.Is(unicode.Cyrillic, r): // which all these pages have
		return oneOfHundred - 1
	case r >= 0x3000 && r <= 0x3011, r >= 0xFF01 && r <= 0xFF5E: // punctuation, and wide ASCII
		return oneOfThousand - 1
	case code >= p.firstCommon && code <= p.lastCommon && code&0xFF >= p.lowestSecond:
		return math.Log(commonShare / p.commons)
	}
	return seldom
}

const latinLetter = -3.3
