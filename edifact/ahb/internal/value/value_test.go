package value

import (
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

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
