package value

import (
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestCheckDigitOfIDsWithLetters(t *testing.T) {
	for id, form := range map[string]string{"E1688117482": "nelo", "C816417ST77": "sr", "D0000001232": "tr"} {
		if wrong := id[:10] + "0"; !Valid(form, []byte(id)) || Valid(form, []byte(wrong)) || !Shaped(form, []byte(wrong)) {
			t.Errorf("%s as %s", id, form)
		}
	}
}

func TestTheShortWaysAgreeWithTheLong(t *testing.T) {
	for _, text := range []string{"0", "-0.00", "007", "-1", "0,5", "1.", ".5", "-", "", "1.2.3", "1e3", "-.5", "10.010"} {
		n, ok := ReadNumber([]byte(text))
		sign, signed := Sign([]byte(text))
		if signed != ok || ok && (sign != n.Compare(&Number{}) || Decimals([]byte(text)) != len(n.fraction)) {
			t.Errorf("%q: sign %d, %t", text, sign, signed)
		}
	}
	for i := range len("202402292359") {
		for b := range 256 {
			v := []byte("202402292359+00")
			v[i] = byte(b)
			short, okShort := ReadMoment(v)
			if long, okLong := ReadMoment(append(v[:12:12], "-00"...)); short != long || okShort != okLong {
				t.Errorf("%q: %v, not %v", v, short, long)
			}
		}
	}
}

func TestMomentsAgreeWithPackageTime(t *testing.T) {
	for at := time.Date(1899, time.December, 1, 0, 0, 0, 0, time.UTC); at.Year() < 2102; at = at.Add(25*time.Hour + time.Minute) {
		m, ok := ReadDate([]byte(at.In(time.FixedZone("", -3*3600)).Format("200601021504-07")), []byte("303"))
		if !ok || m.Unix != at.Unix() {
			t.Fatalf("%s was read as %s, %t", at, m.Time(), ok)
		}
	}
}

func TestDatesThatDoNotExist(t *testing.T) {
	for text, format := range map[string]string{
		"202702290500+00": "303", "210002290500+00": "303", "202704310500+00": "303", "202713010500+00": "303", "202701012400+00": "303",
		"202701010560+00": "303", "202701010500": "303", "202701010500Z00": "303", "2027010105a0+00": "303", "202700": "610", "0230": "106",
		"027": "602",
	} {
		_, ok := ReadDate([]byte(text), []byte(format))
		require.False(t, ok, text)
	}
}

func TestNumbersCompareLikeRationals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	number := func() (Number, *big.Rat) {
		text := []string{"", "-", "0"}[random.IntN(3)] + strconv.Itoa(random.IntN(12)) +
			[]string{"", ".0", ".5", ".50", ".05"}[random.IntN(5)]
		n, ok := ReadNumber([]byte(text))
		require.True(t, ok, text)
		r, _ := new(big.Rat).SetString(text + "e0")
		return n, r
	}
	for range 2000 {
		a, ra := number()
		b, rb := number()
		require.Equal(t, ra.Cmp(rb), a.Compare(&b), "%s %s", ra, rb)
	}
	for _, text := range []string{"", "-", ".5", "5.", "1.2.3", "+1", "1e3", "1 000"} {
		_, ok := ReadNumber([]byte(text))
		require.False(t, ok, text)
	}
}
