package text

import (
	"math/rand/v2"
	"strings"
	"testing"

	xencoding "golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

const japaneseWords = "設備名 故障日 ポンプ ベアリング交換 油漏れ 旋盤 コンベア 第二工場 異音あり 研削盤 プレス機 溶接ロボット 表示灯 乾燥炉"

const russianWords = "Узел дата трактор НАСОС ремень Подшипник фильтр гидронасос цепь муфта шкив отказ комбайн"

var wordsByCodePage = []struct {
	codec xencoding.Encoding
	words string
}{
	{simplifiedchinese.GBK, "设备 故障日期 挖掘机 轴承 液压泵 皮带断裂 一号锅炉 叉车 更换密封圈 冷却塔 搅拌机 螺栓松动 包装线 减速机"},
	{traditionalchinese.Big5, "設備 故障日期 挖土機 軸承 幫浦 皮帶斷裂 一號鍋爐 堆高機 更換油封 冷卻水塔 攪拌機 螺絲鬆脫 包裝線 減速機"},
	{japanese.ShiftJIS, japaneseWords},
	{japanese.EUCJP, japaneseWords},
	{korean.EUCKR, "설비 고장일 굴삭기 베어링 유압펌프 벨트 보일러 지게차 교체 냉각탑 교반기 볼트풀림 포장라인 감속기"},
	{charmap.Windows1251, "Вузол дата трактор ТО НАСОС ремінь Підшипник КАМАЗ фільтр ГИДРОНАСОС цепь муфта ЗІЛ шків"},
	{charmap.Windows1252, "Gerät Ölpumpe Änderung Düse pièce cœur réparé ¿Qué? válvula manutenção m³ °C ÉTAT l’arbre"},
	{charmap.Windows1250, "łożysko zgłoszenie urządzenie wąż przenośnik pęknięty wał sprzęgło Łańcuch żarówka taśma ciągnik"},
	{charmap.CodePage866, russianWords},
	{charmap.KOI8R, russianWords},
	{charmap.KOI8U, "Вузол дата трактор НАСОС ремінь Підшипник фільтр гідронасос ланцюг муфта шків з'єднання комбайн"},
	{charmap.Windows1253, "Μηχάνημα ημερομηνία αντλία ρουλεμάν ιμάντας ΦΙΛΤΡΟ βλάβη κινητήρας βαλβίδα σωλήνας συντήρηση λάστιχο"},
}

// With a handful of names a file may be misread, but then not without a doubt.
func TestCodePagesAreToldApart(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, c := range wordsByCodePage {
		words := strings.Fields(c.words)
		for trial := range 60 {
			r.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
			n := 3 + trial%6
			content := "unit;life\n" + strings.Repeat(strings.Join(words[:n], ";5\n")+";5\n", 3)
			encoded := encode(t, c.codec, content)
			b, err := open(encoded)
			if err != nil {
				t.Fatal(err)
			}
			used, rival := b.Encodings()
			if decoded, _ := Decode([]byte(encoded)); string(decoded) != content && (rival == "" || n > 4) || rival != "" && n > 5 {
				t.Errorf("%v in %v: read as %s, or else %q", words[:n], c.codec, used, rival)
			}
		}
	}
}

func TestAStrayByteDoesNotSpoilChineseUTF8(t *testing.T) {
	decoded, _ := Decode([]byte("设备;备注\n水泵;5 \xB0C\n"))
	if want := "设备;备注\n水泵;5 °C\n"; string(decoded) != want {
		t.Errorf("got %q", decoded)
	}
}

func TestCodePagesAreKnownByTheirWindowsNames(t *testing.T) {
	for asked, want := range map[string]string{"gbk": "GB18030", "cp932": "Shift_JIS", "shift-jis": "Shift_JIS", "windows-949": "EUC-KR", "big5": "Big5"} {
		if got, _ := Encoding(asked); got != want {
			t.Errorf("%s is %q", asked, got)
		}
	}
}

func TestAnUnsureEncodingNamesTheRightOne(t *testing.T) {
	for _, c := range []struct {
		codec      xencoding.Encoding
		text, want string
	}{
		{simplifiedchinese.GBK, strings.Repeat("卷篙埃静", 4), "GB18030"},
		{charmap.KOI8R, "цепь;ремень", "KOI8-U"},
		{charmap.Windows1254, "arıza;kayış;değişti", "Windows-1254"},
		{charmap.Windows1250, "řemen;ložisko;výměna;těsnění", "Windows-1250"},
		{charmap.Windows1257, "diržas;gedimų;žarnelė", "Windows-1257"},
	} {
		b, err := open(encode(t, c.codec, "unit;part\nT1;"+c.text+"\n"))
		if err != nil {
			t.Fatal(err)
		}
		if used, rival := b.Encodings(); !strings.Contains(used+rival, c.want) {
			t.Errorf("%s: read as %s, or else %q", c.text, used, rival)
		}
	}
}
