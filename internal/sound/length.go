package sound

import (
	"bytes"
	"encoding/binary"
	"errors"
	"time"
)

// lengthOfWAV divides the size of the data chunk by the rate that the format chunk gives.
func lengthOfWAV(data []byte) (time.Duration, error) {
	const fileHeader, chunkHeader = 12, 8
	if len(data) < fileHeader || string(data[8:fileHeader]) != "WAVE" {
		return 0, errNotSound
	}
	var bytesPerSecond int64
	for rest := data[fileHeader:]; len(rest) >= chunkHeader; {
		name := string(rest[:4])
		// A recorder that was cut off leaves a size that is too large.
		size := min(int64(binary.LittleEndian.Uint32(rest[4:])), int64(len(rest)-chunkHeader))
		rest = rest[chunkHeader:]
		switch {
		case name == "fmt " && size >= 12:
			bytesPerSecond = int64(binary.LittleEndian.Uint32(rest[8:]))
		case name == "data" && bytesPerSecond >= 1000:
			return time.Duration(size) * time.Second / time.Duration(bytesPerSecond), nil
		}
		rest = rest[min(size+size%2, int64(len(rest))):]
	}
	return 0, errors.New("the WAV sound is damaged: it lacks its format or its data")
}

// lengthOfMP3 adds up the frames. Bytes that are no frame are skipped, but it takes two
// frames in a row to be believed after them, since any file has bytes that look like one.
func lengthOfMP3(data []byte) (time.Duration, error) {
	rest := skipID3(data)
	var length time.Duration
	framed, inStep := 0, false
	for len(rest) > 0 {
		size, duration := mp3Frame(rest)
		if size > 0 && !inStep {
			if next, _ := mp3Frame(rest[size:]); next == 0 {
				size = 0
			}
		}
		if inStep = size > 0; inStep {
			length += duration
			framed += size
		}
		rest = rest[max(size, 1):]
	}
	if framed == 0 || framed < len(skipID3(data))/4 {
		return 0, errNotSound
	}
	return length, nil
}

func skipID3(data []byte) []byte {
	const header = 10
	if len(data) < header || !bytes.HasPrefix(data, []byte("ID3")) {
		return data
	}
	size := 0
	for _, b := range data[6:header] {
		size = size<<7 | int(b&0x7f)
	}
	return data[min(header+size, len(data)):]
}

// mp3Frame returns the size and duration of the whole layer III frame that data begins with, or zeros.
func mp3Frame(data []byte) (size int, duration time.Duration) {
	if len(data) < 4 || data[0] != 0xff || data[1]&0xe6 != 0xe2 {
		return 0, 0
	}
	version, bitRateIndex, sampleRateIndex, padding := data[1]>>3&3, data[2]>>4, data[2]>>2&3, int(data[2]>>1&1)
	sampleRate := [4]int{44100, 48000, 32000, 0}[sampleRateIndex] / [4]int{4, 1 << 20, 2, 1}[version]
	samples := 1152
	kilobits := [16]int{0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320}[bitRateIndex]
	if mpeg1 := version == 3; !mpeg1 {
		samples = 576
		kilobits = [16]int{0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160}[bitRateIndex]
	}
	if sampleRate == 0 || kilobits == 0 {
		return 0, 0
	}
	if size = samples*kilobits*1000/8/sampleRate + padding; size > len(data) {
		return 0, 0
	}
	return size, time.Duration(samples) * time.Second / time.Duration(sampleRate)
}
